// Ends a calendar that offers a next month for ever.
import { percentDecode } from '../../base/url-facts';
import { Families } from './novelty';
import type { Omission } from './omission';

/** Three years of months, in each direction. */
const EMPTY_PAGES = 72;
const MONTH =
  /(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|tember|ober|ember)?(?![a-z])/gi;
const DATE =
  /(?<!\d)[12]\d{3}([-/._]|-?w)[0-5]?\d(?!\d)|(?<!\d)[0-3]?\d[-/._][12]\d{3}(?!\d)|(?<!\d)[12]\d{3}[01]\d([0-3]\d)?(?!\d)/i;
const CALENDAR_WORD =
  /(?<![a-z])([ck]alend[a-z]*|cal|agenda|events?|termine|schedule|bookings?|dates?|days?|week|month|monat|mois|year|jahr)(?![a-z])|[?&](y|yr|mo)=/i;

function addressOf(url: string): string {
  return percentDecode(url.slice(url.indexOf('/', 'https://'.length)));
}

export function isDated(url: string): boolean {
  const address = addressOf(url);
  if (!/\d/.test(address)) return false;
  return DATE.test(address) || CALENDAR_WORD.test(address) || DATE.test(address.replace(MONTH, '1'));
}

/** The months of a calendar are one family, and its days another. */
const familyOf = (url: URL) => url.host + addressOf(url.href).replace(MONTH, '1').replace(/-?\d+/g, '1');

export class Calendars {
  readonly #families = new Families(EMPTY_PAGES);

  /** For a page whose address is dated. Returns whether it is empty. */
  note(url: URL, page: Buffer, links: string[]): boolean {
    const undated = links.filter((link) => !isDated(link));
    return !this.#families.note(familyOf(url), url, page, undated);
  }

  /** For a URL that only empty pages link to. Where the calendar ended before, it ends again. */
  check(url: URL, wasEnd: () => boolean): Omission | undefined {
    if (!this.#families.isSpent(familyOf(url)) && !wasEnd()) return undefined;
    return { reason: 'calendar', detail: `the last ${EMPTY_PAGES} pages of this calendar had nothing new` };
  }
}
