// Learns from a few pages which parameters make no difference on a server.
import { crc32 } from 'node:zlib';
import { percentDecode, serverOf } from '../../base/url-facts';
import type { Omission } from './omission';
import { contentOf, wordsIn } from './page-content';
import { choosesContent, nameOf, pairsOf, withoutPairs } from './parameters';

interface Lesson {
  twins: number;
  values: Set<string>;
  /** A canonical address bore it out, so it holds for links that are not marked nofollow too. */
  isCanonical: boolean;
  hasContent: boolean;
}

const LEAST_TWINS = 5;
const LEAST_VALUES = 3;
/** One in so many is fetched all the same, in case the lesson is wrong. */
const SPOT_CHECK = 25;
const MOST_LESSONS = 5000;
/** A long page may differ by a phrase such as "Reply to Ann", and a short one by nothing. */
const spareWords = (count: number) => Math.min(Math.floor(count / 40), 4);

/** The words that `own` has more often than `other`. */
function addedWords(own: string[], other: string[], spared: Set<string>): Set<string> {
  const left = new Map<string, number>();
  for (const word of other) left.set(word, (left.get(word) ?? 0) + 1);
  const isAdded = (word: string) => (left.set(word, (left.get(word) ?? 0) - 1).get(word) ?? 0) < 0;
  return new Set(own.filter((word) => isAdded(word) && !spared.has(word)));
}

/** `added` is what the variant's query has beyond the original's. Under nofollow, repeating that is no content. */
export function showsNothingMore(variant: Buffer, original: Buffer, added: string[], isNofollow: boolean): boolean {
  const [own, other] = [contentOf(variant, false), contentOf(original, true)];
  if ([...own.sources].some((each) => !other.sources.has(each))) return false;
  const isStrict = added.some(choosesContent);
  const echo = new Set(isStrict ? [] : added.flatMap((pair) => [...wordsIn(pair), ...pair.toLowerCase().split(/\W/)]));
  const words = wordsIn(other.text);
  const shown = addedWords(wordsIn(own.text), words, isNofollow ? echo : new Set());
  return (
    shown.size + addedWords(own.unshown, other.unshown, echo).size <= (isStrict ? 0 : spareWords(new Set(words).size))
  );
}

const detailOf = (name: string) => `"${name}" made no difference to the pages that were compared`;

export class TwinLessons {
  /** The details of the omissions that have proved wrong. */
  readonly revoked = new Set<string>();
  /** By server and parameter, both with and without its value. */
  readonly #lessons = new Map<string, Lesson>();

  /** `added` is what the page's address has beyond that of the page that it was compared with. */
  note(url: URL, added: string[], isTwin: boolean, isCanonical: boolean): void {
    // Of several parameters, any may have made the difference.
    const doubted = added.filter((pair) => !this.#holds(url, pair, true));
    const blamed = doubted.length > 0 ? doubted : added;
    for (const pair of (isTwin ? added : blamed).filter((each) => !choosesContent(each))) {
      if (!isTwin && this.#holds(url, pair, true)) this.revoked.add(detailOf(nameOf(pair)));
      for (const lesson of [this.#lessonOn(url, nameOf(pair)), this.#lessonOn(url, `${pair}&`)]) {
        lesson.hasContent ||= !isTwin;
        lesson.isCanonical ||= isCanonical;
        lesson.twins += Number(isTwin);
        if (lesson.values.size < LEAST_VALUES) lesson.values.add(pair);
      }
    }
  }

  check(url: URL, isNofollow: boolean): Omission | undefined {
    if (this.#lessons.size === 0) return undefined;
    const isIdle = (pair: string) => this.#holds(url, percentDecode(pair), isNofollow);
    const idle = pairsOf(url).find(isIdle);
    if (idle === undefined || crc32(url.pathname + url.search) % SPOT_CHECK === 0) return undefined;
    return { reason: 'twin', detail: detailOf(nameOf(percentDecode(idle))), original: withoutPairs(url, isIdle) };
  }

  #holds(url: URL, pair: string, isNofollow: boolean): boolean {
    const holds = (key: string, leastValues: number) => {
      const lesson = this.#lessons.get(`${serverOf(url)} ${key}`);
      if (!lesson || lesson.hasContent || !(lesson.isCanonical || isNofollow)) return false;
      return lesson.twins >= LEAST_TWINS && lesson.values.size >= leastValues;
    };
    return holds(nameOf(pair), LEAST_VALUES) || holds(`${pair}&`, 1);
  }

  #lessonOn(url: URL, key: string): Lesson {
    const known = this.#lessons.get(`${serverOf(url)} ${key}`);
    const lesson = known ?? { twins: 0, values: new Set(), isCanonical: false, hasContent: false };
    if (!known && this.#lessons.size < MOST_LESSONS) this.#lessons.set(`${serverOf(url)} ${key}`, lesson);
    return lesson;
  }
}
