import { plural } from '../../../shared/text';

/** Counts cases of one kind for a warning, and keeps the first as an example. */
export class Tally {
  #count = 0;
  #first = '';

  /** `sentence` gets words such as "3 pages (such as a.html)". */
  constructor(
    private readonly noun: string,
    private readonly sentence: (cases: string) => string,
  ) {}

  add(example: string): void {
    if (this.#count++ === 0) this.#first = example.slice(0, 200);
  }

  get warnings(): string[] {
    const example = this.#count === 1 ? this.#first : `such as ${this.#first}`;
    return this.#count === 0 ? [] : [this.sentence(`${plural(this.#count, this.noun)} (${example})`)];
  }
}
