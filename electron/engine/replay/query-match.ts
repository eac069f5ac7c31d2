// Whether a request means a stored URL of the same path, though their queries differ.
import { extensionOf } from '../base/url-facts';

/** `same` is a cache-buster's doing. `near` may be other content, and is better than nothing only for a reader. */
export type Likeness = 'same' | 'near';

const BUSTER = /^(_+|_t|_ts|_dc|cb|cache_?bust(er)?|bust|no_?cache|rnd|rand(om)?|x-sveltekit-invalidated)$/i;
const VERSION = /^(v|ver|version|t|ts|time(stamp)?|h|hash|rev|build|dpl|cache|m|mtime|_routes)$/i;
/** Such a file is hardly ever made from its query, other than in size. */
const FIXED_FILE = /^(m?js|css|wasm|woff2?|[ot]tf|eot|png|jpe?g|gif|svg|webp|avif|ico|md|mp[34]|webm|pdf)$/;
/** For the page's own scripts, such as the words that a search had found. */
const FOR_SCRIPTS = /^(h|highlight|_highlight|pagefind-highlight|ref|tab|current-\w+)$/;
const TWO_DAYS_MS = 2 * 86_400_000;

/** The present time, or what Math.random() gives. */
function isFleeting(value: string): boolean {
  if (/^0\.\d{8,}$/.test(value)) return true;
  const timeMs = /^\d{10}(\d{3})?$/.test(value)
    ? Number(value.padEnd(13, '0'))
    : /^\d{14}$/.test(value) && Date.parse(value.replace(/(....)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:'));
  return Math.abs(Number(timeMs) - Date.now()) < TWO_DAYS_MS;
}

/** The parameters in order. One with no name, as in `?1700000000`, is given an empty one. */
function parametersOf({ searchParams }: URL): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [key, value] of searchParams) {
    const [name, own] = value === '' && /^[\d.a-f]{6,}$/.test(key) ? ['', key] : [key, value];
    parameters.set(name, parameters.has(name) ? `${parameters.get(name) ?? ''}&${own}` : own);
  }
  return parameters;
}

export interface Asking {
  /** The browser is to show it, and so a query may well name another page. */
  isPage: boolean;
  /** The stored answer looks like a file on the server's disk, which takes no notice of a query. */
  isStatic: boolean;
}

export function likenessOf(asked: URL, stored: URL, { isPage, isStatic }: Asking): Likeness | undefined {
  const [wanted, had] = [parametersOf(asked), parametersOf(stored)];
  const isBuster = (name: string) =>
    BUSTER.test(name) || (isFleeting(wanted.get(name) ?? '') && !/id$|^(since|before|after)$/i.test(name));
  const differing = [...new Set([...wanted.keys(), ...had.keys()])].filter(
    (name) => wanted.get(name) !== had.get(name) && !isBuster(name),
  );
  if (differing.length === 0) return 'same';
  if (isPage)
    return !stored.search && (isStatic || differing.every((name) => FOR_SCRIPTS.test(name))) ? 'near' : undefined;
  const extension = extensionOf(asked.pathname);
  const isVersion = (name: string) => name === '' || VERSION.test(name);
  return FIXED_FILE.test(extension) || (extension !== '' && differing.every(isVersion)) ? 'near' : undefined;
}
