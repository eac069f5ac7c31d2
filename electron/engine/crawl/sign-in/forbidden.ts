// What the user is told when the site answers 403. Sitesip does not pose as a browser to find out why.
import type { Summary } from '../../../../shared/events';
import type { Run, Visited } from '../run';

export const WAYS_IN = `If a browser can open it, give that browser's User-Agent with --user-agent, or use "Sign in first" in Sitesip's window`;

/** The first start URL that was refused or, failing that, the site's first URL. */
const firstByRun = new WeakMap<Run, { url: string; isStart: boolean }>();

export function noteForbidden(run: Run, { url, server, visit: { isStart } }: Visited): void {
  const first = firstByRun.get(run);
  if (isStart ? !first?.isStart : !first && run.scope.hasServer(server)) firstByRun.set(run, { url, isStart });
}

type Advice = Pick<Summary, 'message' | 'signInAt'>;

/** A refused start URL is the summary's message, and any other a note. */
export function adviseOnForbidden(run: Run, { ending, message }: Pick<Summary, 'ending' | 'message'>): Advice {
  const first = firstByRun.get(run);
  if (!first || ending === 'blocked' || ending === 'error') return {};
  const advice = `${first.url} was refused with 403 Forbidden. ${WAYS_IN}.`;
  if (first.isStart && message === undefined) return { message: advice, signInAt: first.url };
  run.reporter.notes.add(advice);
  return {};
}
