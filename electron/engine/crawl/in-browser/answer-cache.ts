import type { PageAnswer } from '../../browser/interception';

const MOST_BYTES = 48 * 1024 * 1024;
/** What an entry costs besides its body. */
const ENTRY_BYTES = 2048;

const costOf = ({ body }: PageAnswer) => body.length + ENTRY_BYTES;

/** What rendered pages have loaded lately, so that neither the next page nor the crawl downloads it again. */
export class AnswerCache {
  /** The longest unused first. */
  readonly #answers = new Map<string, PageAnswer>();
  #bytes = 0;

  get(url: string): PageAnswer | undefined {
    const answer = this.#answers.get(url);
    if (answer) this.put(url, answer);
    return answer;
  }

  put(url: string, answer: PageAnswer): void {
    this.#drop(url);
    this.#answers.set(url, answer);
    this.#bytes += costOf(answer);
    for (const oldest of this.#answers.keys()) {
      if (this.#bytes <= MOST_BYTES) break;
      this.#drop(oldest);
    }
  }

  #drop(url: string): void {
    const answer = this.#answers.get(url);
    if (answer) this.#bytes -= costOf(answer);
    this.#answers.delete(url);
  }
}
