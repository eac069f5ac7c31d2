// An export is made to be handed on, so the addresses that it states carry no key to the site.
import { percentDecode } from '../../base/url-facts';

const SECRET =
  /(^|[_.-]|access|auth|api|csrf|id|refresh|session|client|private)(token|secret|password|passwd|pwd|passphrase|jwt|signature|credential)$|(api|access|auth|secret|private)[_-]?key(id)?$|^(phpsessid|jsessionid|authorization)$/i;
/** These name real things too, such as an issue's key, but those are short. */
const SECRET_IF_LONG = /^(key|auth|pass|sig|sid|sess(ion)?(_?id)?|ticket|code|hmac)$/i;
const LONG = /^(?=.*\d)(?=.*[a-z]).{16,}/i;
const PAGING = /page|next|continuation|cursor/i;

function isSecret(pair: string): boolean {
  const [, name = '', value = ''] = /^([^=]*)=(.+)$/s.exec(percentDecode(pair)) ?? [];
  return (SECRET.test(name) && !PAGING.test(name)) || (SECRET_IF_LONG.test(name) && LONG.test(value));
}

export function withoutSecrets(url: string): string {
  const [, place = '', query, fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/s.exec(url) ?? [];
  const kept = query?.split('&').filter((pair) => !isSecret(pair)) ?? [];
  return place.replace(/;jsessionid=[^/;]*/i, '') + (kept.length > 0 ? `?${kept.join('&')}` : '') + fragment;
}

/** The copy names a file after its URL, query and all. Gives the values that such a name may hold. */
export const secretsIn = (url: string): string[] =>
  (/\?([^#]*)/.exec(url)?.[1]?.split('&') ?? []).filter(isSecret).map((pair) => pair.slice(pair.indexOf('=') + 1));
