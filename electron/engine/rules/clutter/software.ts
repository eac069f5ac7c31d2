// Applies the profiles of server software.
import { percentDecode } from '../../base/url-facts';
import type { Omission } from './omission';
import type { Profile } from './profile';
import { BLOGS } from './profiles/blogs';
import { CODE_HOSTS } from './profiles/code-hosts';
import { FORUMS } from './profiles/forums';
import { SITE_BUILDERS } from './profiles/site-builders';
import { WIKIS } from './profiles/wikis';

const PROFILES = [...BLOGS, ...WIKIS, ...FORUMS, ...SITE_BUILDERS, ...CODE_HOSTS];
const SIGN_BYTES = 16 * 1024;
const MOST_ROUNDS = 6;

/** The software that a page names as its own. */
export function softwareOf(page: Buffer): Profile[] {
  const tailAt = Math.max(SIGN_BYTES, page.length - SIGN_BYTES);
  const ends = page.toString('latin1', 0, SIGN_BYTES) + page.toString('latin1', tailAt);
  return PROFILES.filter(({ sign }) => sign.test(ends));
}

const tidy = (address: string) => address.replace('?&', '?').replace(/[?&]$/, '');

/** `kept` overrules the general signs too. */
export function profileVerdict({ name, keeps, rules }: Profile, url: URL): Omission | 'kept' | undefined {
  let address = url.pathname + url.search;
  let twin: Omission | undefined;
  // An address may be a twin in several ways at once.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const decoded = percentDecode(address);
    if (keeps?.test(decoded)) return twin ?? 'kept';
    const rule = rules.find(({ pattern }) => pattern.test(decoded));
    if (!rule) break;
    const detail = `${name}'s ${rule.what}`;
    if (rule.becomes === undefined) return { reason: rule.reason, detail };
    const shorter = tidy(address.replace(rule.pattern, rule.becomes));
    if (shorter === address || !shorter.startsWith('/')) break;
    address = shorter;
    twin = { reason: 'twin', detail: twin?.detail ?? detail, original: new URL(url.origin + address).href };
  }
  return twin;
}
