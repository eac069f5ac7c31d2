// The pages of one kind that are due for the browser: a few are opened, and more for as long as they bring something new.
import type { DuePage } from '../../mirror/catalog/checks';
import type { Verdict } from './faces';
import type { PageResult } from './page-check';

/** So many in a row must bring nothing. The first page always brings what all share, and each later one earns more. */
const PATIENCE = { least: 3, more: 3, most: 24 };
const AGREEING_VERDICTS = 2;
/** Slow to open, and no more telling. */
const LARGE_BYTES = 200 * 1024;
const GOLDEN_RATIO = 0.618_033_988_75;

export class PageKind {
  /** The next is the last. */
  #waiting: DuePage[] = [];
  readonly #verdicts: Verdict[] = [];
  #fruitful = 0;
  #fruitless = 0;

  /** Pages that were found together are alike, so the order jumps about among them. */
  add(pages: DuePage[]): void {
    const rank = ({ id, isKnown, isStart, size }: DuePage) =>
      4 * isKnown + 2 * isStart + Number(size < LARGE_BYTES) + ((id * GOLDEN_RATIO) % 1);
    this.#waiting = pages.toSorted((one, other) => rank(one) - rank(other));
  }

  /** What can be taken to hold for a page that is not opened from disk. */
  get usual(): Verdict | undefined {
    const withFace = (face: Verdict['face']) => this.#verdicts.filter((each) => each.face === face);
    const [agreeing = []] = [withFace('none'), withFace('still'), withFace('drawn')].sort(
      (a, b) => b.length - a.length,
    );
    const [first] = agreeing;
    if (!first || agreeing.length < AGREEING_VERDICTS) return undefined;
    return { ...first, needsServer: agreeing.some(({ needsServer }) => needsServer) };
  }

  /** For those that are passed over. Scripts that wipe one page do so for where it lies, and would wipe the others. */
  get forTheRest(): Verdict | undefined {
    return this.#verdicts.find(({ face }) => face === 'still') ?? this.usual ?? this.#verdicts[0];
  }

  /** `mayExplore` is false once the whole site has been fruitless for long, and `takesAll` true for a very small one. */
  next(most: number, { mayExplore, takesAll }: { mayExplore: boolean; takesAll: boolean }): number[] {
    const patience = Math.min(PATIENCE.least + PATIENCE.more * Math.max(0, this.#fruitful - 1), PATIENCE.most);
    const room = takesAll ? Infinity : mayExplore ? patience - this.#fruitless : 0;
    // The first verdicts come before the rest is opened, which then need none of their own.
    const limit = this.#fruitful + this.#fruitless === 0 ? Math.min(most, AGREEING_VERDICTS) : most;
    const ids: number[] = [];
    for (let page; ids.length < limit && (page = this.#waiting.at(-1)) && (page.isKnown || ids.length < room);) {
      ids.push(page.id);
      this.#waiting.pop();
    }
    return ids;
  }

  note({ isFruitful, verdict }: PageResult): void {
    if (verdict && this.#verdicts.length < PATIENCE.most) this.#verdicts.push(verdict);
    this.#fruitful += Number(isFruitful);
    this.#fruitless = isFruitful ? 0 : this.#fruitless + 1;
  }

  /** Those that were not opened. */
  takeRest(): number[] {
    return this.#waiting.splice(0).map(({ id }) => id);
  }
}
