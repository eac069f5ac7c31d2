// Tells a session that has ended from a page that is closed to this user, and from a false alarm.
import { serverOf } from '../../base/url-facts';
import type { Server } from '../pacing/server';
import type { Result, Run, Visited } from '../run';
import { clearDoubt, type SignInDoubt } from './doubt';
import { probe, type Sight } from './probe';
import { SessionCheck, type SessionFindings } from './session-check';

const UNSURE = 'Some pages asked for a sign-in and were not saved; if they should be open to you, sign in again.';

export interface SessionEnd {
  message: string;
  /** Where signing in would help. */
  signInAt?: string;
}

const endsByRun = new WeakMap<Run, SessionEnd>();
export const sessionEndOf = (run: Run): SessionEnd | undefined => endsByRun.get(run);

function describeEnd({ client, options }: Run, { key }: Server): SessionEnd {
  const signInAt = client.trust.starts.find((url) => serverOf(url) === key);
  const cause = client.hasSession ? `The session at ${key} has ended` : `${key} now asks for a sign-in`;
  const say = (remedy: string) => `${cause}, so the copy was left as it is; ${remedy}.`;
  if (client.forms.length > 0) return { message: say('start it again to sign in anew and go on') };
  const inWindow = `sign in${client.hasSession ? ' again' : ''} in Sitesip's window`;
  const isFromFile = options.loadCookies && client.sessions.length === 0;
  return {
    message: say(`${isFromFile ? `export the cookies anew or ${inWindow}` : inWindow}, then go on`),
    signInAt: signInAt && signInAt.origin + signInAt.pathname + signInAt.search,
  };
}

export class SignInWatch {
  readonly #check: SessionCheck;
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  constructor(
    private readonly run: Run,
    private readonly server: Server,
  ) {
    this.#check = new SessionCheck(run, server);
  }

  /** Resolves to what became of the item, or to nothing if it stays queued. Doubts are heard one at a time. */
  async resolve(item: Visited, doubt: SignInDoubt): Promise<Result | undefined> {
    const { run, server } = this;
    const heard = this.#last.then(() =>
      server.refusal === undefined && !run.signal.aborted ? this.#hear(item, doubt) : undefined,
    );
    this.#last = heard.catch(() => undefined);
    this.#waiting++;
    server.isOnHold = true;
    try {
      return await heard;
    } finally {
      server.isOnHold = --this.#waiting > 0;
    }
  }

  async #hear(item: Visited, doubt: SignInDoubt): Promise<Result | undefined> {
    const { run, server } = this;
    const { evidence } = doubt;
    const { hasSession, trust } = run.client;
    const isMereBox = 'form' in evidence && !evidence.isDisplacing && !evidence.form.isWholePage;
    const sight: Sight =
      'target' in evidence
        ? await probe(run, server, item, { from: evidence.target })
        : { shows: isMereBox ? 'unclear' : 'sign-in' };
    const asks = sight.shows === 'sign-in';
    const isTheStart = item.visit.isStart && trust.starts.length === 1;
    const isSettled = asks && isTheStart && hasSession;
    const needsCheck = !isSettled && sight.shows !== 'itself' && (hasSession || (asks && isTheStart));
    const findings = needsCheck ? await this.#check.askOtherPages(item, sight) : undefined;
    if (run.signal.aborted) return undefined;
    if (isSettled || (findings && this.#hasEnded(item, sight, findings))) {
      const end = describeEnd(run, server);
      endsByRun.set(run, end);
      server.refusal = end.message;
      return undefined;
    }
    if ('refusal' in evidence) return evidence.refusal;
    const isOwnForm = 'form' in evidence && !evidence.isDisplacing && findings?.isAlive;
    if (!asks || isOwnForm) {
      clearDoubt(run, item, doubt);
      return undefined;
    }
    if (!findings?.isAlive) run.reporter.notes.add(UNSURE);
    const what = 'target' in evidence ? `leads to a sign-in page (${sight.place ?? item.url})` : 'shows a sign-in form';
    return item.saved
      ? { outcome: 'failed', status: 403, detail: `it now ${what}; the good copy was kept` }
      : { outcome: 'broken', status: 403, detail: `it ${what}` };
  }

  #hasEnded(item: Visited, sight: Sight, { isAlive, shown, lostNow, lostEarlier }: SessionFindings): boolean {
    const { client, mirror } = this.run;
    if (!client.hasSession) return shown === 0;
    if (isAlive) return false;
    if (lostNow > 0) return true;
    // Pages that signing in again did not open are closed for good, and must not hold up the update for ever.
    const isSecondTry = mirror.resumed && client.sessions.some(({ isUnused }) => isUnused);
    if (!item.saved || lostEarlier === 0 || isSecondTry) return false;
    // Several pages that lead to one harmless page of the same server may just have been merged.
    const isAway = sight.place !== undefined && serverOf(new URL(sight.place)) !== this.server.key;
    return sight.shows === 'sign-in' || isAway || (item.visit.isStart && shown === 0);
  }
}
