// The cookies.txt format: seven fields a line, between tabs. JSON is read too.
import { EXIT, UserError } from '../../../../shared/errors';
import { parseJsonCookies } from './cookie-json';

export interface FileCookie {
  domain: string;
  includesSubdomains: boolean;
  path: string;
  secure: boolean;
  /** Null for a session cookie. */
  expiresMs: number | null;
  name: string;
  value: string;
  httpOnly: boolean;
}

const HTTP_ONLY = '#HttpOnly_';
// Editors and mail turn the tabs into spaces.
const LINE =
  /^(\S+)\s+(true|false)\s+(\/[^\t]*?)\s+(true|false)(?:\t\t|\s+(-?[\d.]+(?:e\+?\d+)?)[\t ] *)([^\t ]*)(?:[\t ]+(.*))?$/i;

function expiryMs(text = '0'): number | null {
  const value = Number(text);
  // Some exporters write milliseconds, or Chromium's microseconds since 1601.
  const ms = value > 1e16 ? value / 1000 - 11_644_473_600_000 : value > 1e12 ? value : value * 1000;
  return value > 0 ? Math.min(ms, Date.UTC(9999, 0)) : null;
}

export function parseCookieFile(text: string, name: string): FileCookie[] {
  if (/^\s*[[{]/.test(text))
    return parseJsonCookies(text, name).map(({ expires, ...cookie }) => ({ ...cookie, expiresMs: expiryMs(expires) }));
  return text.split('\n').flatMap((written, index) => {
    const line = written.trim();
    const httpOnly = line.toLowerCase().startsWith(HTTP_ONLY.toLowerCase());
    if (line === '' || (line.startsWith('#') && !httpOnly)) return [];
    const [, domain, subdomains = '', path = '', secure = '', expires, cookieName = '', value = ''] =
      LINE.exec(line.slice(httpOnly ? HTTP_ONLY.length : 0)) ?? [];
    // The line itself is a secret, so it is not quoted.
    if (!domain || /[\0-\x08\x0b-\x1f\x7f]/.test(line))
      throw new UserError(
        `${name}, line ${index + 1}: this is not a cookie in the Netscape (cookies.txt) format.`,
        EXIT.usage,
      );
    const [includesSubdomains = false, isSecure = false] = [subdomains, secure].map((flag) => /true/i.test(flag));
    return {
      domain: domain.replace(/^\./, '').toLowerCase(),
      includesSubdomains,
      path,
      secure: isSecure,
      expiresMs: expiryMs(expires),
      name: cookieName,
      value,
      httpOnly,
    };
  });
}

export function formatCookieFile(cookies: FileCookie[]): string {
  const lines = cookies.map((cookie) =>
    [
      `${cookie.httpOnly ? HTTP_ONLY : ''}${cookie.includesSubdomains ? '.' : ''}${cookie.domain}`,
      cookie.includesSubdomains ? 'TRUE' : 'FALSE',
      cookie.path,
      cookie.secure ? 'TRUE' : 'FALSE',
      Math.floor((cookie.expiresMs ?? 0) / 1000),
      cookie.name,
      cookie.value,
    ].join('\t'),
  );
  return `# Netscape HTTP Cookie File\n${[...new Set(lines)].join('\n')}\n`;
}
