// Brings the sessions from Sitesip's sign-in window into a run, and stores what the site changes in them.
import fs from 'node:fs';
import { UserError, messageOf } from '../../../../shared/errors';
import type { Options } from '../../../../shared/options/schema';
import { sessionKey, type SessionKeeper, type SiteSession } from '../../../../shared/site-session';
import type { SignInForm } from '../../net/auth/site-access';
import type { Reporter, Run } from '../run';

/** A site may void a cookie as it sends the next, so a crash must not lose much. */
const STORE_EVERY_MS = 2000;

/** A form given for this run, or a cookie file that is newer, is the user's later word. */
export function findSessions(
  keeper: SessionKeeper | undefined,
  starts: URL[],
  forms: SignInForm[],
  { loginUrl, loadCookies }: Options,
  reporter: Reporter,
): SiteSession[] {
  if (!keeper || loginUrl) return [];
  const fileMs = loadCookies && fs.existsSync(loadCookies) ? fs.statSync(loadCookies).mtimeMs : 0;
  return [...new Map(starts.map((url) => [sessionKey(url), url])).values()].flatMap((url) => {
    if (forms.some((form) => sessionKey(form.url) === sessionKey(url))) return [];
    try {
      const session = keeper.find(url);
      return session && session.signedInMs > fileMs ? [session] : [];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      reporter.notes.add(error.message);
      return [];
    }
  });
}

/** Returns what stores them a last time. */
export async function useSessions({ client, reporter, signal }: Run, keeper: SessionKeeper): Promise<() => void> {
  const jar = await client.cookies();
  for (const { origin, cookies } of client.sessions) {
    await jar.adopt(new URL(origin), cookies);
    reporter.log('normal', `Using the stored session for ${sessionKey(new URL(origin))}`);
  }
  const stored = new Map(client.sessions.map((session) => [session, JSON.stringify(session)]));
  const store = () => {
    for (const [session, text] of stored) {
      const renewed = { ...session, cookies: jar.ofSite(new URL(session.origin)), isUnused: false };
      if (JSON.stringify(renewed) === text) continue;
      try {
        keeper.renew(renewed);
        stored.set(session, JSON.stringify(renewed));
      } catch (error) {
        reporter.notes.add(`The site's new cookies were not stored. ${messageOf(error)}`);
      }
    }
  };
  const timer = setInterval(store, STORE_EVERY_MS).unref();
  signal.addEventListener('abort', () => clearInterval(timer));
  return store;
}
