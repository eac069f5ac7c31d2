// A link that switches the language or the look often does so for all later pages too, by a cookie.
import { percentDecode } from '../base/url-facts';

const PREFERENCE = /lang|locale|currency|country|theme|skin|style|mobile/i;

/** Whether a Set-Cookie header stores a preference that the address of its own request names. */
export function storesChoice(url: URL, setCookie: string): boolean {
  const [, name = '', value = ''] = /^([^=;]*)="?([^;"]*)/.exec(setCookie) ?? [];
  const named = percentDecode(url.pathname + url.search)
    .toLowerCase()
    .split(/[/?&=]/);
  return PREFERENCE.test(name) && value !== '' && named.includes(percentDecode(value).toLowerCase());
}
