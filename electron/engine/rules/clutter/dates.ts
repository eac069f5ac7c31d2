// Dates in addresses and in text.
import { percentDecode } from '../../base/url-facts';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'pl', 'sv', 'da', 'cs', 'ru'];
const ENGLISH_MONTH =
  /(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|tember|ober|ember)?(?![a-z])/gi;
const DATE =
  /(?<!\d)[12]\d{3}([-/._]|-?w)[0-5]?\d(?!\d)|(?<!\d)[0-3]?\d[-/._][12]\d{3}(?!\d)|(?<!\d)[12]\d{3}[01]\d([0-3]\d)?(?!\d)/i;
const CALENDAR_WORD =
  /(?<![a-z])([ck]alend[a-z]*|cal|agenda|events?|termine|schedule|bookings?|dates?|days?|week|month|monat|mois|year|jahr)(?![a-z])|[?&](y|yr|mo)=/i;
const IN_FIGURES =
  /(?<![\d.])([12]\d{3} ?[-/.年] ?\d\d?( ?[-/.月] ?\d\d?)?|\d\d?[-/.](\d\d?[-/.]\d{2,4}|(19|20)\d\d)|\d\d?:\d\d(:\d\d)?)(?!\d)/g;
const BESIDE_NAME = /(\d\d? ?(st|nd|rd|th|er|\.|de)? )?§( ?,? \d\d?(st|nd|rd|th)?(?!\d))?/g;

let names: Set<string> | undefined;

function namesOfMonthsAndDays(): Set<string> {
  const found = new Set(['week', 'woche', 'kw', 'semaine', 'semana']);
  const formats = (['long', 'short'] as const).flatMap((form) => [
    { month: form },
    { month: form, day: 'numeric' as const },
    { weekday: form },
  ]);
  for (const format of LANGUAGES.flatMap((language) => formats.map((each) => new Intl.DateTimeFormat(language, each))))
    for (let month = 0; month < 12; month++)
      for (const { type, value } of format.formatToParts(new Date(2001, month, 15)))
        if (type === 'month' || type === 'weekday') found.add(value.toLowerCase().replace('.', ''));
  return found;
}

/** The path and query, with the months' names as numbers. */
export const addressOf = (url: string): string =>
  percentDecode(url.slice(url.indexOf('/', 'https://'.length))).replace(ENGLISH_MONTH, '1');

export function isDated(url: string): boolean {
  if (!/\d/.test(url.slice(url.indexOf('/', 'https://'.length)))) return false;
  const address = addressOf(url);
  return DATE.test(address) || CALENDAR_WORD.test(address);
}

/** In lower case, and without its dates, times and years. */
export function withoutDates(text: string): string {
  const known = (names ??= namesOfMonthsAndDays());
  return text
    .toLowerCase()
    .replace(IN_FIGURES, ' ')
    .replace(/\p{L}+/gu, (word) => (known.has(word) ? '§' : word))
    .replace(BESIDE_NAME, ' ')
    .replace(/(?<!\d\.?)[12]\d{3}(?!\d)/g, ' ');
}
