// Which of the library's sites are shown, and in what order.
import { create } from 'zustand';
import { siteName, type LibrarySite } from '../../shared/library';

const nameOf = ({ title, starts }: LibrarySite) => title || siteName(starts);
const troubleOf = ({ ending, problemCount, holes }: LibrarySite) =>
  ending === 'finished' ? problemCount + holes : 1e12;

export const ORDERS = {
  'Newest first': (a, b) => b.timeMs - a.timeMs,
  'Oldest first': (a, b) => a.timeMs - b.timeMs,
  'By name': (a, b) => nameOf(a).localeCompare(nameOf(b), undefined, { numeric: true }),
  'Largest first': (a, b) => b.bytes - a.bytes,
  'Problems first': (a, b) => troubleOf(b) - troubleOf(a),
} satisfies Record<string, (a: LibrarySite, b: LibrarySite) => number>;

export type Order = keyof typeof ORDERS;

export const useShelf = create<{ order: Order; words: string }>(() => ({ order: 'Newest first', words: '' }));

const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

export function arranged(sites: LibrarySite[], order: Order, words: string): LibrarySite[] {
  const wanted = folded(words).split(/\s+/);
  const hasAll = (text: string) => wanted.every((word) => text.includes(word));
  return sites.filter(({ title, starts }) => hasAll(folded([title, ...starts].join(' ')))).sort(ORDERS[order]);
}
