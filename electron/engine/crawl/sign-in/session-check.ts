// Finds out whether a session still holds, by asking again for pages that were good.
import type { Item } from '../../mirror/catalog/items';
import type { Server } from '../pacing/server';
import type { Run } from '../run';
import { isHarmless } from '../saving/stored-links';
import { probe, type Sight } from './probe';

const SAMPLE = 6;
/** After this many pages that anyone may see, the search for one that only members see is given up. */
const MOST_PUBLIC = { forRedirect: 24, forSignIn: 120 };

export interface SessionFindings {
  /** A page that turns strangers away is still shown to us. */
  isAlive: boolean;
  shown: number;
  /** Pages that are turned away now, and were good in this run or else in an earlier one. */
  lostNow: number;
  lostEarlier: number;
}

export class SessionCheck {
  readonly #public = new Set<number>();
  #membersOnly: number | undefined;

  constructor(
    private readonly run: Run,
    private readonly server: Server,
  ) {}

  /** A page that is sent to the same place as the suspect counts as turned away, whatever that place looks like. */
  async askOtherPages(suspect: Item, { shows, place }: Sight): Promise<SessionFindings> {
    const { run, server } = this;
    const findings = { isAlive: false, shown: 0, lostNow: 0, lostEarlier: 0 };
    const isLost = (sight: Sight) => sight.shows === 'sign-in' || (place !== undefined && sight.place === place);
    for (const [id, isOfThisRun] of this.#candidates(
      suspect,
      shows === 'sign-in' ? MOST_PUBLIC.forSignIn : MOST_PUBLIC.forRedirect,
    )) {
      const page = run.mirror.items.get(id);
      if (!isHarmless(run, page)) continue;
      const sight = await probe(run, server, page);
      if (isLost(sight)) findings[isOfThisRun ? 'lostNow' : 'lostEarlier']++;
      if (findings.lostNow > 1) break;
      if (sight.shows !== 'itself') continue;
      findings.shown++;
      if (!run.client.hasSession) break;
      if (id === this.#membersOnly || (await this.#isClosedToStrangers(page))) {
        this.#membersOnly = id;
        return { ...findings, isAlive: true };
      }
      this.#public.add(id);
    }
    return findings;
  }

  async #isClosedToStrangers(page: Item): Promise<boolean> {
    const { shows, place } = await probe(this.run, this.server, page, { isAnonymous: true });
    return shows === 'sign-in' || place !== undefined;
  }

  *#candidates(suspect: Item, mostPublic: number): Generator<[id: number, isOfThisRun: boolean]> {
    const { mirror } = this.run;
    const known = this.#membersOnly;
    if (known !== undefined) yield [known, true];
    if (this.#public.size >= mostPublic) return;
    // The files are compared with the answers, so those that still wait must take their names.
    mirror.commit();
    const pages = (when: 'now' | 'earlier') =>
      mirror.visits
        .goodPages(this.server.key, when, SAMPLE + this.#public.size + 2)
        .filter((id) => id !== suspect.id && id !== known && !this.#public.has(id))
        .slice(0, SAMPLE);
    for (const id of pages('now')) yield [id, true];
    for (const id of pages('earlier')) yield [id, false];
  }
}
