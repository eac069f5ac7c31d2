// Turns the Auth- directives into entries of the server list.
import { unescape } from 'node:querystring';
import type { ServerLogin } from '../../../shared/options/kinds';
import { serverOf } from '../../engine/url-facts';
import { usageError } from '../command-line';
import type { Address, Login } from './settings';

/** A login for an http base holds for https too, and never the other way round. */
function baseOf(server: string, copied: URL[]): URL {
  const base = new URL(`${server.endsWith(':443') ? 'https' : 'http'}://${server}/`);
  const same = copied.filter((url) => serverOf(url) === serverOf(base));
  return new URL('/', same.find(({ protocol }) => protocol === 'http:') ?? same[0] ?? base);
}

/** A `*` stands for the servers that are copied and have no login of their own, so no password goes to any other. */
export function serverLogins(logins: Login[], addresses: Address[]): ServerLogin[] {
  const copied = addresses.map(({ url }) => url);
  const byServer = new Map<string, Required<Login>>();
  for (const { at, server, user, password } of logins) {
    if (user === undefined || password === undefined)
      throw usageError(`${at}: This Auth-Domain has no ${user === undefined ? 'Auth-User' : 'Auth-Passwd'}.`);
    const key = server === '*' ? server : serverOf(baseOf(server, copied));
    const earlier = byServer.get(key);
    if (earlier && (earlier.user !== user || earlier.password !== password))
      throw usageError(`${at}: Sitesip cannot choose a login by realm, and ${earlier.at} has another for this server.`);
    byServer.set(key, { at, server, user, password });
  }
  const any = byServer.get('*');
  byServer.delete('*');
  for (const { at, url } of addresses) {
    const typed = url.username ? { at, user: unescape(url.username), password: unescape(url.password) } : any;
    if (typed && !byServer.has(serverOf(url))) byServer.set(serverOf(url), { ...typed, server: url.host });
  }
  return [...byServer.values()].map(({ server, user, password }) => ({
    baseUrl: baseOf(server, copied).href,
    user,
    password,
  }));
}
