// How much of a page's address its requests may tell, by the Referrer Policy standard.
import { NOTE, hasNote } from '../base/link-notes';

const POLICY = /^(no-referrer(-when-downgrade)?|(same-|strict-)?origin|(strict-)?origin-when-cross-origin|unsafe-url)$/;

/** Of a header's list, the last known policy counts. */
export const policyIn = (header: string | undefined): string | undefined =>
  header
    ?.toLowerCase()
    .split(/\s*,\s*/)
    .findLast((each) => POLICY.test(each));

/** 0 where the policy comes to what browsers do without one. */
export function referrerNote(policy: string | undefined, page: URL, target: string): number {
  const isOwn = target.startsWith(`${page.origin}/`);
  switch (policy) {
    case 'no-referrer':
      return NOTE.noReferrer;
    case 'same-origin':
      return isOwn ? 0 : NOTE.noReferrer;
    case 'origin':
    case 'strict-origin':
      return isOwn ? NOTE.originReferrer : 0;
    case 'no-referrer-when-downgrade':
    case 'unsafe-url':
      return isOwn ? 0 : NOTE.fullReferrer;
    default:
      return 0;
  }
}

/** What the client is told of the page that led to a request. */
export function referrerFor(page: URL, link: { notes?: number }): { referrer?: string; tellsWholeReferrer?: boolean } {
  if (hasNote(link, NOTE.noReferrer)) return {};
  if (hasNote(link, NOTE.originReferrer)) return { referrer: `${page.origin}/` };
  return { referrer: page.href, tellsWholeReferrer: hasNote(link, NOTE.fullReferrer) };
}
