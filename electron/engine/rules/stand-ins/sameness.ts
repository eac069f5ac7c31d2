// Tells when pages that differed have turned into one and the same page, tokens aside.
import { shareIn, type Gist } from './gist';

/** A page as it is now, beside what it was. */
export interface Change {
  /** Its words and addresses without tokens. Pages with the same are one page to a reader. */
  essence: string[];
  /** How much of the old words is still there, from 0 to 1. */
  keptShare: number;
  /** It has lost its title or a good part of its text, as it would to a stand-in. An ordinary edit does neither. */
  isSuspect: boolean;
  /** Equal for pages that were the same. */
  was: string;
  oldTitle: string;
  /** It is still that page, to judge by its title or most of its text. */
  isRecognisable: boolean;
}

const EDITED_SHARE = 0.9;
export const LOST_SHARE = 0.5;
const TOKEN = /(\d\D*){4}|\d:\d|[a-z\d]{20}|(?=[a-z\d]{6})[a-z\d]*\d[a-z]+\d/i;
const YEAR = /^(19|20)\d\d\W?$/;
const TOKEN_LABEL = /^(id|ref|reference|request|incident|ticket|trace|token|#)[:.]?$/i;
const LONGEST_WORD = 200;

const isToken = (word: string) => word.length > LONGEST_WORD || (TOKEN.test(word) && !YEAR.test(word));
const addressesOf = ({ links, sources }: Gist) =>
  [...links, ...sources].map((address) => address.replace(/[?#].*/s, ''));

/** What was on the page before is its own, however much it looks like a token. */
function essenceOf(now: Gist, url: URL, old: Gist | undefined): string[] {
  const own = new Set(old && [...old.words, ...addressesOf(old)]);
  const hasShrunk = !old || now.words.length < old.words.length * LOST_SHARE;
  // A notice may say which address it stands in for, or link to it for another try.
  const echoes = (text: string) =>
    hasShrunk && [url.pathname, url.origin + url.pathname].includes(text.replace(/[.:]$/, ''));
  const words = now.words.filter(
    (word, at) => !echoes(word) && (own.has(word) || !(isToken(word) || TOKEN_LABEL.test(now.words[at - 1] ?? ''))),
  );
  return [
    ...words,
    ...addressesOf(now).filter((address) => !echoes(address) && (own.has(address) || !isToken(address))),
  ];
}

export function changeOf(now: Gist, url: URL, old: Gist | undefined): Change {
  // A page of figures whose figures changed has lost nothing.
  const wording = (words: string[]) => words.filter((word) => !/\d/.test(word));
  const keptShare = old ? shareIn(wording(old.words), now.words) : 1;
  const keepsTitle = !old || old.title === now.title;
  return {
    essence: essenceOf(now, url, old),
    keptShare,
    isSuspect: !keepsTitle || keptShare < EDITED_SHARE,
    was: old ? [...old.words, ...addressesOf(old)].join(' ') : '',
    oldTitle: old?.title ?? '',
    isRecognisable: keepsTitle || keptShare >= LOST_SHARE,
  };
}

export const isSamePage = (a: Change, b: Change): boolean =>
  a.essence.length === b.essence.length && a.essence.every((word, at) => word === b.essence[at]);

/** Allows for a token that was not known for one. */
export const resembles = (a: Change, b: Change): boolean =>
  Math.min(shareIn(a.essence, b.essence), shareIn(b.essence, a.essence)) >= 0.7;

/** Whether these pages, which are now the same, had differed. One page under several addresses differs a little too. */
export function haveMerged(pages: Change[]): boolean {
  const [title] = pages.map(({ oldTitle }) => oldTitle);
  const mayBeOnePage = title !== '' && pages.every((page) => page.oldTitle === title && page.isRecognisable);
  return new Set(pages.map(({ was }) => was)).size >= (mayBeOnePage ? 4 : 2);
}
