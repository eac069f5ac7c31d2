// Tells when pages that differed have turned into one and the same page, tokens aside.
import { shareIn, type Gist } from './gist';

/** A page as it is now, beside what it was. */
export interface Change {
  /** Its words and addresses without tokens. Pages with the same are one page to a reader. */
  essence: string;
  /** Each two neighbours of the essence. Unlike single words, few of these are on two pages by chance. */
  pairs: Set<string>;
  /** The old page's pairs that are gone. */
  lost: Set<string>;
  /** The new pairs of words, and the new pictures and frames. */
  added: { pairs: Set<string>; sources: string };
  /** The words that stand beside new neighbours. */
  gained: string[];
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
/** In pairs: a paragraph, and a token or two that were not known for such. */
export const PASSAGE = 20;
const STRAY = 8;
/** In pairs: two titles, and a box or a trail that varies. */
const MOST_REMAINING = 56;
/** Pages are nearly the same once they differ by this much of what they have lost of their own. */
const REMAINING_SHARE = 0.4;

const TOKEN = /(\d\D*){4}|\d:\d|[a-z\d]{20}|(?=[a-z\d]{6})[a-z\d]*\d[a-z]+\d/i;
const YEAR = /^(19|20)\d\d\W?$/;
const TOKEN_LABEL = /^(id|ref|reference|request|incident|ticket|trace|token|#)[:.]?$/i;
const LONGEST_WORD = 200;

const isToken = (word: string) => word.length > LONGEST_WORD || (TOKEN.test(word) && !YEAR.test(word));
const addressesOf = ({ links, sources }: Gist) =>
  [...links, ...sources].map((address) => address.replace(/[?#].*/s, ''));
const contentOf = (gist: Gist | undefined) => (gist ? [...gist.words, ...addressesOf(gist)] : []);
const pairAt = (words: string[], at: number) => `${words[at - 1] ?? ''} ${words[at] ?? ''}`;
const pairsOf = (words: string[]) => new Set(words.map((_, at) => pairAt(words, at)));

/** What was on the page before is its own, however much it looks like a token. */
function essenceOf(now: Gist, url: URL, old: Gist | undefined): string[] {
  const own = new Set(contentOf(old));
  const hasShrunk = !old || now.words.length < old.words.length * LOST_SHARE;
  // A notice may name the page that it stands in for, by address or by title, or link to it for another try.
  const names = new Set(hasShrunk ? [url.pathname, url.origin + url.pathname] : []);
  if (hasShrunk && old?.title === now.title) for (const word of now.title.split(' ')) names.add(word);
  const isKept = (word: string, isLabelled: boolean) =>
    !names.has(word.replace(/[.:]$/, '')) && (own.has(word) || !(isLabelled || isToken(word)));
  return [
    ...now.words.filter((word, at) => isKept(word, TOKEN_LABEL.test(now.words[at - 1] ?? ''))),
    ...addressesOf(now).filter((address) => isKept(address, false)),
  ];
}

export function changeOf(now: Gist, url: URL, old: Gist | undefined): Change {
  // A page of figures whose figures changed has lost nothing.
  const keptShare = old
    ? shareIn(
        old.words.filter((word) => !/\d/.test(word)),
        now.words,
      )
    : 1;
  const [essence, before] = [essenceOf(now, url, old), contentOf(old)];
  const [oldPairs, newPairs] = [pairsOf(before), pairsOf(contentOf(now))];
  const lost = new Set([...oldPairs].filter((pair) => !newPairs.has(pair)));
  const isNew = (at: number) => at < now.words.length && !oldPairs.has(pairAt(now.words, at));
  const gained = now.words.filter((_, at) => isNew(at) || isNew(at + 1));
  const oldSources = new Set(old?.sources);
  const added = {
    pairs: new Set(now.words.flatMap((_, at) => (isNew(at) ? pairAt(now.words, at) : []))),
    sources: now.sources.filter((source) => !oldSources.has(source) && !isToken(source)).join(' '),
  };
  const keepsTitle = !old || old.title === now.title;
  // Pages that were merged into a longer one are all still there.
  const hasGrown =
    old !== undefined && keptShare >= EDITED_SHARE && now.words.length * LOST_SHARE > old.words.length + PASSAGE;
  return {
    ...{ essence: essence.join(' '), pairs: pairsOf(essence), lost, added, gained, keptShare },
    isSuspect: !hasGrown && (!keepsTitle || keptShare < EDITED_SHARE || lost.size >= PASSAGE),
    was: before.join(' '),
    oldTitle: old?.title ?? '',
    isRecognisable: keepsTitle || keptShare >= LOST_SHARE,
  };
}

/** How many are in one of the sets alone. It stops counting above `most`. */
function difference(a: Set<string>, b: Set<string>, most = Infinity): number {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  let count = large.size - small.size;
  for (const each of small) if (count > most || (!large.has(each) && (count += 2) > most)) break;
  return count;
}

/** As are two notices within the site's layout, each with its page's title or a word of its own. */
function isNearlySame(a: Change, b: Change): boolean {
  if (a.added.sources !== b.added.sources) return false;
  const most = Math.min((a.lost.size + b.lost.size) * REMAINING_SHARE, MOST_REMAINING);
  const remaining = difference(a.pairs, b.pairs, most);
  if (remaining > most) return false;
  // What both have lost, such as an old menu, was never their own.
  const own = difference(a.lost, b.lost);
  const notice = [...a.added.pairs].filter((pair) => b.added.pairs.has(pair));
  return own >= PASSAGE && remaining <= own * REMAINING_SHARE && notice.length > 0;
}

/** Whether a page has turned into one that is known to be a stand-in. */
export const isLike = (known: Change, page: Change): boolean =>
  known.essence === page.essence ||
  (page.isSuspect &&
    page.keptShare < LOST_SHARE &&
    page.pairs.size > STRAY &&
    difference(known.pairs, page.pairs, STRAY) <= STRAY) ||
  (page.isSuspect && isNearlySame(known, page));

/** Whether a page and some of the others, which had differed, are now one page. */
export function haveMerged(page: Change, others: Change[]): boolean {
  const same = [page, ...others.filter(({ essence }) => essence === page.essence)];
  // One page under several addresses differs a little too, by a stamp or a trail.
  const mayBeOnePage =
    page.oldTitle !== '' && same.every((each) => each.oldTitle === page.oldTitle && each.isRecognisable);
  if (new Set(same.map(({ was }) => was)).size >= (mayBeOnePage ? 4 : 2)) return true;
  const near = others.filter((each) => isNearlySame(page, each));
  return near.some((a, at) => near.slice(at + 1).some((b) => isNearlySame(a, b)));
}
