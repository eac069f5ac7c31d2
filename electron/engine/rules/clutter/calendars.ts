// Ends a calendar that offers a next month for ever, and a list that offers a next page of nothing. A page is empty if it is
// the same as an earlier one but for its dates.
import { hash } from 'node:crypto';
import { fileKindOf } from '../linked-files';
import { addressOf, isDated, withoutDates } from './dates';
import type { Omission } from './omission';
import { isWayBack } from './parameters';
import { contentOf, wordsIn } from './page-content';

interface Family {
  looks: Set<string>;
  /** Its latest pages in a row that were empty, and their looks. */
  streak: number;
  streakLooks: Set<string>;
}

/** Three years of months, in each direction. */
const EMPTY_PAGES = 72;
const FEW_LOOKS = 3;
/** Where they differ more, they may be a rota, or the names of days in a language that is not known here. */
const VARIED_PAGES = 400;
const MOST_REMEMBERED = 100_000;
/** As a month's grid has them. */
const LEAST_DAYS_IN_A_ROW = 7;

/** A page may say how long it took to make, while a table has many such numbers. */
const MOST_TIMINGS = 2;
const FRACTION = /^\d+\.\d{3,}$/;
const NUMBERED = /[?&][^=&]+=-?\d+(&|$)|\/page\/\d+/;
const SAYS_EMPTY =
  /\b(no|0) (\w+ )?(results?|events?|posts?|entries|items|products|articles)\b|\bnothing (was )?found|\bkeine |\baucune? /i;
const MONTH_AND_YEAR = /(\p{L}{3,}) [12]\d{3}\b/gu;

/** The months of a calendar are one family, and its days another. */
const familyOf = (url: string) =>
  url.slice(0, url.indexOf('/', 'https://'.length)) + addressOf(url).replace(/[\da-f]{16,}|-?\d+/g, '1');

function withoutGrid(words: string[]): string[] {
  const kept: string[] = [];
  for (let at = 0, end = 0; at < words.length; at = end) {
    while (end < words.length && /^\d\d?$/.test(words[end] ?? '')) end++;
    const run = words.slice(at, (end = Math.max(end, at + 1)));
    const steps = run.filter((word, i) => Number(word) === Number(run[i - 1]) + 1).length;
    if (steps < LEAST_DAYS_IN_A_ROW - 1) for (const word of run) kept.push(word);
  }
  return kept;
}

export class Calendars {
  readonly #families = new Map<string, Family>();
  #remembered = 0;

  /** Returns whether the page is empty. `page` and `links` are asked for only if its address has a date or a number. */
  note({ href }: URL, page: () => Buffer | undefined, links: () => string[]): boolean {
    const hasDate = isDated(href);
    const bytes = hasDate || NUMBERED.test(href) ? page() : undefined;
    if (!bytes) return false;
    const { text, unshown, sources } = contentOf(bytes, true);
    const namesMonth = () =>
      Array.from(text.matchAll(MONTH_AND_YEAR)).some(([, word = '']) => withoutDates(word).trim() === '');
    if (!hasDate && !SAYS_EMPTY.test(text) && !namesMonth()) return false;
    const key = familyOf(href);
    const own = new Set(
      addressOf(href)
        .match(/\d+/g)
        ?.flatMap((number) => [number, String(Number(number))]),
    );
    const words = [...withoutGrid(wordsIn(withoutDates(text))), ...wordsIn(withoutDates(unshown.join(' ')))].filter(
      (word) => !own.has(word),
    );
    // Numbers may look like a date by chance. A calendar's next page is dated too.
    const isNext = (link: string) => familyOf(link) === key && (!hasDate || isDated(link));
    const outward = links().filter(
      (link) => !isNext(link) && !isWayBack(link) && (!isDated(link) || fileKindOf(new URL(link))),
    );
    const isTimed = words.filter((word) => FRACTION.test(word)).length <= MOST_TIMINGS;
    const telling = isTimed ? words.filter((word) => !FRACTION.test(word)) : words;
    return this.#noteLook(key, hash('sha1', [...telling, ...sources, ...outward].join(' '), 'base64'));
  }

  /** For a URL that only empty pages link to. Where the calendar ended before, it ends again. */
  check({ href }: URL, wasEnd: () => boolean): Omission | undefined {
    const family = this.#families.get(familyOf(href));
    const isSpent = family && family.streak >= (family.streakLooks.size > FEW_LOOKS ? VARIED_PAGES : EMPTY_PAGES);
    const detail = `at least ${EMPTY_PAGES} pages in a row before it only repeated others, but for their dates`;
    return isSpent || wasEnd() ? { reason: 'calendar', detail } : undefined;
  }

  #noteLook(key: string, look: string): boolean {
    if (this.#remembered > MOST_REMEMBERED) {
      for (const [each, { streak }] of this.#families) if (streak === 0) this.#families.delete(each);
      this.#remembered = 0;
    }
    const family = this.#families.get(key) ?? { looks: new Set(), streak: 0, streakLooks: new Set() };
    this.#families.set(key, family);
    if (family.looks.has(look)) {
      family.streak++;
      family.streakLooks.add(look);
      return true;
    }
    this.#remembered++;
    family.looks.add(look);
    family.streak = 0;
    family.streakLooks.clear();
    return false;
  }
}
