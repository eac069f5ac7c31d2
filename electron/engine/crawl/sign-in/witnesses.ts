// Finds out whether a session still holds, by asking again for pages that were good.
import type { Item } from '../../mirror/items';
import type { Run } from '../run';
import type { Server } from '../server';
import { isHarmless } from '../stored-links';
import { probe, type Sight } from './probe';

const SAMPLE = 6;
/** After this many pages that anyone may see, the search for one that only members see is given up. */
const MOST_PUBLIC = { forRedirect: 24, forSignIn: 120 };

export interface Testimony {
  /** A page that turns strangers away is still shown to us. */
  isAlive: boolean;
  shown: number;
  /** Pages that are turned away now, and were good in this run or else in an earlier one. */
  lostNow: number;
  lostEarlier: number;
}

export class Witnesses {
  readonly #public = new Set<number>();
  #membersOnly: number | undefined;

  constructor(
    private readonly run: Run,
    private readonly server: Server,
  ) {}

  /** A page that is sent to the same place as the suspect counts as turned away, whatever that place looks like. */
  async hear(suspect: Item, { shows, place }: Sight): Promise<Testimony> {
    const { run, server } = this;
    const testimony = { isAlive: false, shown: 0, lostNow: 0, lostEarlier: 0 };
    const isLost = (sight: Sight) => sight.shows === 'sign-in' || (place !== undefined && sight.place === place);
    for (const [id, isOfThisRun] of this.#candidates(
      suspect,
      shows === 'sign-in' ? MOST_PUBLIC.forSignIn : MOST_PUBLIC.forRedirect,
    )) {
      const witness = run.mirror.items.get(id);
      if (!isHarmless(run, witness)) continue;
      const sight = await probe(run, server, witness);
      if (isLost(sight)) testimony[isOfThisRun ? 'lostNow' : 'lostEarlier']++;
      if (testimony.lostNow > 1) break;
      if (sight.shows !== 'itself') continue;
      testimony.shown++;
      if (!run.client.hasSession) break;
      if (id === this.#membersOnly || (await this.#isClosedToStrangers(witness))) {
        this.#membersOnly = id;
        return { ...testimony, isAlive: true };
      }
      this.#public.add(id);
    }
    return testimony;
  }

  async #isClosedToStrangers(witness: Item): Promise<boolean> {
    const { shows, place } = await probe(this.run, this.server, witness, { isAnonymous: true });
    return shows === 'sign-in' || place !== undefined;
  }

  *#candidates(suspect: Item, mostPublic: number): Generator<[id: number, isOfThisRun: boolean]> {
    const { mirror } = this.run;
    const known = this.#membersOnly;
    if (known !== undefined) yield [known, true];
    if (this.#public.size >= mostPublic) return;
    // The files are compared with the answers, so those that still wait must take their names.
    mirror.commit();
    const pages = (condition: string) =>
      mirror.db
        .ids(
          `SELECT item AS id FROM visits JOIN copies USING (item)
           WHERE site = ? AND server = ? AND role = 'page' AND type = 'text/html' AND ${condition}
           ORDER BY is_start DESC, item DESC LIMIT ?`,
          ...[mirror.items.site, this.server.key, mirror.items.run, SAMPLE + this.#public.size + 2],
        )
        .filter((id) => id !== suspect.id && id !== known && !this.#public.has(id))
        .slice(0, SAMPLE);
    const isGood = "state IN ('new', 'changed', 'unchanged', 'checked')";
    for (const id of pages(`run = ? AND ${isGood}`)) yield [id, true];
    for (const id of pages(`iif(run = ?, state = 'queued', ${isGood})`)) yield [id, false];
  }
}
