// The extra headers and sign-in forms of a run: those given for it, and those that the server list has for its sites.
import { EXIT, UserError } from '../../../../shared/errors';
import type { Options } from '../../../../shared/options/schema';
import { parseWebUrl, serverOf } from '../../base/url-facts';
import { isAtOrBelow } from './credentials';
import type { Trust } from './trust';

type Headers = Record<string, string>;

export interface SignInForm {
  url: URL;
  fields: string[];
}

function headersOf(lines: string[]): Headers {
  const headers: Headers = {};
  for (const line of lines) {
    const [, name = '', value = ''] = /^([^:]+):\s*(.*)$/s.exec(line) ?? [];
    const earlier = headers[name.toLowerCase()];
    const separator = /^cookie$/i.test(name) ? '; ' : ', ';
    headers[name.toLowerCase()] = (earlier ? earlier + separator : '') + Buffer.from(value).toString('latin1');
  }
  return headers;
}

export class ExtraHeaders {
  /** Of all of them, wherever they go. */
  readonly names: Set<string>;
  readonly #given: Headers;
  /** Shortest base first, so that the nearest wins. */
  readonly #listed: { base: URL; headers: Headers }[];

  constructor(
    { headers, servers }: Options,
    private readonly trust: Trust,
  ) {
    this.#given = headersOf(headers);
    this.#listed = servers
      .flatMap((entry) => (entry.headers ? { base: new URL(entry.baseUrl), headers: headersOf(entry.headers) } : []))
      .sort((a, b) => a.base.pathname.length - b.base.pathname.length);
    this.names = new Set([this.#given, ...this.#listed.map((each) => each.headers)].flatMap(Object.keys));
  }

  for(url: URL): Headers | undefined {
    if (this.names.size === 0 || this.trust.isDowngrade(url)) return undefined;
    const headers: Headers = {};
    for (const each of this.#listed) if (isAtOrBelow(url, each.base)) Object.assign(headers, each.headers);
    return Object.assign(headers, this.trust.covers(url) && this.#given);
  }
}

/** `loginUrl` may be given without its fields, since a site remembers only the former. */
export function signInForms({ loginUrl, loginFields, servers }: Options, starts: URL[]): SignInForm[] {
  const listed = servers.flatMap(({ baseUrl, loginUrl: page = '', loginFields: fields = [] }) => {
    const url = parseWebUrl(page, baseUrl);
    return url && fields.length > 0 ? { base: new URL(baseUrl), url, fields } : [];
  });
  const forStarts = listed.filter(({ base }) => starts.some((start) => isAtOrBelow(start, base)));
  if (!loginUrl) return forStarts;
  const url = parseWebUrl(loginUrl, starts[0]?.href);
  if (!url) throw new UserError('--login-url takes a web address, or a path on the site.', EXIT.usage);
  const isOwn = (form: SignInForm) =>
    serverOf(form.url) === serverOf(url) && (form.url.protocol === 'http:' || url.protocol === 'https:');
  const fields = loginFields.length > 0 ? loginFields : [...forStarts, ...listed].find(isOwn)?.fields;
  if (!fields)
    throw new UserError('--login-url needs the fields to fill in; give them with --login-field.', EXIT.usage);
  return [{ url, fields }, ...forStarts.filter((form) => !isOwn(form))];
}
