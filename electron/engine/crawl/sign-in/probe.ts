// Asks for a URL outside the crawl, to see whether it shows itself or a sign-in page. Nothing is saved.
import { placeOf } from '../../../../shared/site-session';
import { serverOf } from '../../base/url-facts';
import type { Item } from '../../mirror/catalog/items';
import { isGoodState } from '../../mirror/files/disk';
import { ifReadable } from '../../mirror/files/file-in-use';
import { fileStateOf } from '../../mirror/placement';
import { redirectTarget } from '../../net/client';
import { Gate } from '../../rules/gate';
import { displaces, hasOwnContent, isSignInUrl, signInFormOf } from '../../rules/sign-in-signs';
import { isLogOut } from '../../rules/traps';
import { PROBED_BYTES, answerText } from '../fetching/answer-text';
import { isRefusalStatus } from '../pacing/block-watch';
import type { Server } from '../pacing/server';
import type { Run } from '../run';

const MAX_HOPS = 8;

export interface Sight {
  /** `unclear` covers failures, and a redirect to a page that shows no sure sign. */
  shows: 'itself' | 'sign-in' | 'unclear';
  /** Where its redirects ended, if that is elsewhere. */
  place?: string;
}

/** The text of the item's good copy: undefined if it has none, and empty if that is no page. */
export function savedText({ mirror }: Run, item: Item): string | undefined {
  if (!item.file || !isGoodState(fileStateOf(mirror, item))) return undefined;
  const isPage = mirror.copies.get(item.id)?.type.includes('html');
  return isPage ? mirror.disk.read(item.file).toString('latin1', 0, PROBED_BYTES) : '';
}

export const isSignInPage = ({ client }: Run, url: URL): boolean =>
  isSignInUrl(url) || client.sessions.some(({ signInPages }) => signInPages.includes(placeOf(url)));

/**
 * Only a signed-in run may follow a redirect where the crawl would not, since that is where its sign-in page lies. Even
 * then an action is spared, and so is an excluded URL: asking for it may do something too.
 */
function mayFollow({ options, scope, client, robots, guard }: Run, item: Item, url: URL): boolean {
  const gate = new Gate(options, scope, { robotsOf: ({ origin }) => robots.get(origin), guard });
  const { role = 'page', isStart } = item.visit ?? {};
  if (guard.check({ url, role, isRedirect: true })) return false;
  const reason = gate.check({
    url,
    role,
    level: 1,
    fromServer: item.server,
    via: isStart ? 'start-redirect' : 'redirect',
  });
  return reason === undefined || (client.hasSession && reason !== 'pattern');
}

/** `from` is where the item has already been seen to redirect. */
export async function probe(
  run: Run,
  server: Server,
  item: Item,
  { from, isAnonymous }: { from?: URL; isAnonymous?: boolean } = {},
): Promise<Sight> {
  const { client, signal } = run;
  const old = ifReadable(() => savedText(run, item));
  let url = from ?? item.parsed;
  const placeNow = () => (url.href === item.url ? undefined : placeOf(url));
  let isNamed = false;
  try {
    for (let hops = 0; hops < MAX_HOPS; hops++) {
      const place = placeNow();
      const isAway = serverOf(url) !== server.key;
      // A site's /login may hand on to another server, whose addresses say nothing.
      isNamed = (isAway && isNamed) || (isSignInPage(run, url) && !isSignInPage(run, item.parsed));
      if (isLogOut(url) || (isAway && isNamed)) return { shows: 'sign-in', place };
      // Another server is troubled only for the sake of a good copy or of the start page.
      if (isAway && old === undefined && !item.visit?.isStart) break;
      if (place && !mayFollow(run, item, url)) break;
      await server.turn(signal);
      const answer = await client.request({ url, signal, isAnonymous, headers: { accept: 'text/html,*/*;q=0.8' } });
      try {
        const target = redirectTarget(answer, url);
        if (target) {
          url = target;
          continue;
        }
        const text = await answerText(answer, url);
        const form = signInFormOf(text);
        const isForm = form && (old === undefined ? form.isWholePage : displaces(form, text, old));
        const isRefused = !isAway && isRefusalStatus(answer.status);
        if (isForm || isRefused || (isNamed && (form || !hasOwnContent(text)))) return { shows: 'sign-in', place };
        return { shows: answer.status === 200 && !place ? 'itself' : 'unclear', place };
      } finally {
        answer.discard();
      }
    }
  } catch {
    // A failure says nothing about the session, and the crawl's own request reports it.
  }
  return { shows: isNamed ? 'sign-in' : 'unclear', place: placeNow() };
}
