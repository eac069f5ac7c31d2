// The stand-ins that a run has met, and what the user is told of them.
import { plural } from '../../../../shared/text';
import { FetchFailure } from '../../net/failures';
import { sentenceOf } from '../../rules/stand-ins/gist';
import type { Notice } from '../../rules/stand-ins/notices';
import type { Run, Visited } from '../run';

export type StandInKind = Notice | 'same' | 'dead-end';

const WHAT: Record<StandInKind, string> = {
  challenge: 'a check for robots',
  parked: "a parked domain's page",
  error: 'an error or maintenance notice',
  same: 'one and the same page',
  'dead-end': 'a page with no links into the site',
};

interface Evidence {
  hasCopy: boolean;
  /** Set if it was a bad one. */
  status?: number;
  /** Those that the saved page does not have. */
  words?: string[];
}

const QUOTED_WORDS = 12;

export class StandIn extends FetchFailure {}

export class Losses {
  /** Of the site's own servers alone: another's failure is not the run's. */
  count = 0;
  #first: { item: Visited; kind: StandInKind; status?: number } | undefined;
  #hasKept = false;

  constructor(private readonly run: Run) {}

  /** Returns the failure that the item ends with. */
  add(item: Visited, kind: StandInKind, { hasCopy, status, words = [] }: Evidence): StandIn {
    if (item.visit.isStart || this.run.scope.hasServer(item.server)) {
      this.count++;
      this.#first ??= { item, kind, status };
      this.#hasKept ||= hasCopy;
    }
    const what = kind === 'same' ? 'the same page as for other addresses' : WHAT[kind];
    const quote = words.length > 0 ? `, which says "${sentenceOf(words.slice(0, QUOTED_WORDS)).slice(0, 100)}"` : '';
    return new StandIn(`the server sent ${what}${quote}${hasCopy ? '; the good copy was kept' : ''}`, false, status);
  }

  /** Why the run counts as blocked, if it does. */
  get verdict(): { message: string; signInAt?: string } | undefined {
    if (!this.#first) return undefined;
    const { item, kind, status } = this.#first;
    const pages = this.count === 1 && item.visit.isStart ? 'the start page' : plural(this.count, 'page');
    const cause = `${item.server} sent ${WHAT[kind]} in place of ${pages}${this.#hasKept ? ', so the good copy was kept' : ''}`;
    const start = this.run.client.trust.starts.find(({ host }) => host.endsWith(item.server));
    const isPassable = kind === 'challenge' && start !== undefined;
    const remedy = isPassable
      ? `Pass it with "Sign in first" in Sitesip's window, give your browser's User-Agent with --user-agent, or try again later`
      : 'Try again later';
    return {
      // An answer with a bad status is never saved.
      message: `${cause}. ${remedy}${status ? '' : '; if that is really the site now, --accept-changes takes it'}.`,
      ...(isPassable && { signInAt: start.origin + start.pathname + start.search }),
    };
  }
}
