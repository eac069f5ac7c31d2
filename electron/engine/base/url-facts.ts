/** Equal for URLs on the same server: `www.`, and http against https on default ports, make no difference. */
export const serverOf = (url: URL): string => url.host.replace(/^www\./, '');

/** The host as a socket wants it: an IPv6 address without its brackets. */
export const bareHost = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');

export const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

/** The extension of a file name or path in lower case, without its dot, or ''. */
export const extensionOf = (path: string): string => /[^/]\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';

/** A file's path, with `/` between names, as a relative URL. */
export const hrefOf = (file: string): string => file.split('/').map(encodeURIComponent).join('/');

/** Decodes percent escapes where they spell UTF-8, and leaves other bytes escaped. */
export const percentDecode = (text: string): string =>
  text.includes('%')
    ? text.replace(
        /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi,
        (escaped) => {
          try {
            return decodeURIComponent(escaped);
          } catch {
            return escaped;
          }
        },
      )
    : text;

/** What a pattern rule is matched against. `href` is a whole URL with no fragment, as `URL` writes it. */
export function formsOf(href: string): { urls: string[]; paths: string[] } {
  const isQueryEmpty = href.indexOf('?') === href.length - 1;
  const path = href.slice(href.indexOf('/', 8), isQueryEmpty ? -1 : undefined);
  const isPlain = !href.includes('%');
  return isPlain
    ? { urls: [href], paths: [path] }
    : { urls: [href, percentDecode(href)], paths: [path, percentDecode(path)] };
}

/** Parses an http or https URL, and drops its user and password, which must never be stored. */
export function parseWebUrl(text: string, base?: string): URL | undefined {
  const url = URL.parse(text, base);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') return undefined;
  if (url.username || url.password) url.username = url.password = '';
  return url;
}
