// How a live address is written on a site's loopback origin. The scripts in page/ use this too.
import { serverOf } from '../base/url-facts';

/** No site has paths of its own here: the name is kept for Sitesip's records in a copy, too. */
export const OWN = '/.sitesip/';
export const ELSEWHERE = `${OWN}at/`;
export const WORKER_PATH = `${OWN}worker.js`;
export const READER_PATH = `${OWN}reader.js`;
export const WITHOUT_WORKER = `${OWN}plain`;

/** On a request for a page, it says that the worker is there; on any answer, that Sitesip is. */
export const MARK = 'x-sitesip';
/** On an answer that the copy does not have. */
export const MISS = 'miss';
/** The live address that a redirect leads to, for the worker, which can't read a `Location`. */
export const MOVED_TO = 'x-sitesip-moved';
/** What a page wants a file for, which is lost when the worker asks in its place. */
export const USE = 'x-sitesip-use';

export const elsewherePath = ({ protocol, host, pathname, search, hash }: URL): string =>
  `${ELSEWHERE}${protocol.slice(0, -1)}/${host}${pathname}${search}${hash}`;

/** `home` is the live origin that this one stands for. */
export function localPath(live: URL, home: URL): string {
  // Two slashes would start the name of a host.
  const isOwn = serverOf(live) === serverOf(home) && !live.pathname.startsWith('//');
  return isOwn ? live.pathname + live.search + live.hash : elsewherePath(live);
}

/** The reverse of `localPath`. */
export function liveAddress(path: string, home?: URL): URL | undefined {
  const [, scheme, rest] = path.startsWith(ELSEWHERE)
    ? (/^(https?)\/(.+)/s.exec(path.slice(ELSEWHERE.length)) ?? [])
    : [];
  const address = scheme ? `${scheme}://${rest ?? ''}` : home && path.startsWith('/') && home.origin + path;
  const url = address ? URL.parse(address) : null;
  return url && !url.username && !url.password ? url : undefined;
}

export const WEB_SCHEME = /^https?:$/;

/** Whether two addresses are those of one document. */
export const isSamePage = (one: URL, other: Pick<URL, 'pathname' | 'search'>): boolean =>
  one.pathname === other.pathname && one.search === other.search;

/** For a frame whose content stands in its page, and which may be beyond the worker. */
export const OWN_FILES_POLICY = "default-src 'self' data: blob: 'unsafe-inline' 'unsafe-eval'";
export const OWN_FILES_META = `<meta http-equiv="content-security-policy" content="${OWN_FILES_POLICY}">`;
export const OWN_FILES_IN_ATTRIBUTE = OWN_FILES_META.replace(/["' <>]/g, (char) => `&#${char.charCodeAt(0)};`);
