// Cookies as browser extensions, Playwright and Selenium export them.
import { EXIT, UserError } from '../../../../shared/errors';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isOn = (value: unknown) => value === true || value === 'true';

/** `expires` is a number as its exporter wrote it, or '0'. */
export interface JsonCookie {
  domain: string;
  includesSubdomains: boolean;
  path: string;
  secure: boolean;
  expires: string;
  name: string;
  value: string;
  httpOnly: boolean;
}

function cookieOf(fields: Fields): JsonCookie | undefined {
  // The names with spaces are Cookie Quick Manager's.
  const field = (...names: string[]) =>
    names.map((each) => fields[each]).find((each) => each !== undefined && each !== null);
  const [host, name, value = '', path = '/'] = [
    field('domain', 'host', 'Host raw', 'url'),
    field('name', 'Name raw'),
    field('value', 'Content raw'),
    field('path', 'Path raw'),
  ];
  if (typeof host !== 'string' || typeof name !== 'string' || typeof value !== 'string' || typeof path !== 'string')
    return undefined;
  const domain = host.replace(/^https?:\/\/|(:\d+)?\/.*/g, '').toLowerCase();
  if (!domain || /\p{Cc}/u.test(domain + name + value + path)) return undefined;
  const hostOnly = field('hostOnly', 'This domain only raw');
  const expires = isOn(fields.session) ? 0 : field('expirationDate', 'expires', 'expiry', 'Expires raw');
  const seconds =
    typeof expires === 'string' && Number.isNaN(Number(expires)) ? Date.parse(expires) / 1000 : Number(expires);
  return {
    domain: domain.replace(/^\./, ''),
    includesSubdomains: hostOnly === undefined ? domain.startsWith('.') : !isOn(hostOnly),
    path: path || '/',
    secure: isOn(field('secure', 'Send for raw')),
    expires: String(seconds || 0),
    name,
    value,
    httpOnly: isOn(field('httpOnly', 'HTTP only raw')),
  };
}

/** No message quotes the text, since it is a secret. */
export function parseJsonCookies(text: string, name: string): JsonCookie[] {
  const refuse = (why: string) => new UserError(`${name}${why}.`, EXIT.usage);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw refuse(' is not valid JSON; export the cookies again');
  }
  const list = isFields(data) && !Array.isArray(data) ? (data.cookies ?? [data]) : data;
  if (!Array.isArray(list)) throw refuse(' holds no list of cookies');
  return list.map((each: unknown, at) => {
    const cookie = isFields(each) && cookieOf(each);
    if (!cookie) throw refuse(`, cookie ${at + 1}: it needs a domain, a name and a value, each as one line of text`);
    return cookie;
  });
}
