// Turns the Auth- directives into entries of the server list or, where one server has several, into logins by realm.
import { unescape } from 'node:querystring';
import type { Options } from '../../../shared/options/schema';
import { serverOf } from '../../engine/base/url-facts';
import { usageError } from '../command-line';
import type { Address, Login } from './settings';

type WholeLogin = Required<Login>;

/** A login for an http base holds for https too, and never the other way round. */
function baseOf(server: string, copied: URL[]): URL {
  const base = new URL(`${server.endsWith(':443') ? 'https' : 'http'}://${server}/`);
  const same = copied.filter((url) => serverOf(url) === serverOf(base));
  return new URL('/', same.find(({ protocol }) => protocol === 'http:') ?? same[0] ?? base);
}

const isSame = (a: WholeLogin, b: WholeLogin) => a.user === b.user && a.password === b.password;

function whole({ user, password, ...domain }: Login): WholeLogin {
  if (user !== undefined && password !== undefined) return { ...domain, user, password };
  throw usageError(`${domain.at}: This Auth-Domain has no ${user === undefined ? 'Auth-User' : 'Auth-Passwd'}.`);
}

const typedLogin = ({ at, url: { host, username, password } }: Address): WholeLogin[] =>
  username ? [{ at, server: host, realm: '*', user: unescape(username), password: unescape(password) }] : [];

/** A `*` stands for the servers that are copied, so no password goes to any other. */
export function loginOptions(given: Login[], addresses: Address[]): Pick<Options, 'servers' | 'realmLogins'> {
  const copied = addresses.map(({ url }) => url);
  const keyOf = ({ server }: Login) => (server === '*' ? server : baseOf(server, copied).href);
  const listed = given.map(whole);
  for (const login of listed) {
    const first = listed.find((each) => keyOf(each) === keyOf(login) && each.realm === login.realm);
    if (first && !isSame(first, login)) throw usageError(`${login.at}: ${first.at} has another login for this domain.`);
  }
  const vagueness = ({ server, realm }: Login) => 2 * Number(server === '*') + Number(realm === '*');
  const logins = [...listed, ...addresses.flatMap(typedLogin)].sort((a, b) => vagueness(a) - vagueness(b));
  const own = new Set(copied.map(({ host }) => baseOf(host, copied).href));
  const options: ReturnType<typeof loginOptions> = { servers: [], realmLogins: [] };
  for (const baseUrl of new Set([...own, ...logins.map(keyOf).filter((key) => key !== '*')])) {
    const fitting = logins.filter((login) => keyOf(login) === baseUrl || (login.server === '*' && own.has(baseUrl)));
    const [first] = fitting;
    if (first && fitting.every((login) => isSame(login, first))) {
      options.servers.push({ baseUrl, user: first.user, password: first.password });
      continue;
    }
    for (const { user, password, realm } of fitting) {
      const login = [user, password].map(encodeURIComponent).join(':');
      options.realmLogins.push(baseUrl.replace('//', () => `//${login}@`) + encodeURIComponent(realm));
    }
  }
  return options;
}
