// Which pages will behave alike in a browser, and what is known of particular software's.
import { hash } from 'node:crypto';

/** MediaWiki hides folded text by a class that its first script sets, and shows it by a module that needs a server. */
export const hidesTextFromDisk = (html: string): boolean =>
  html.includes('RLPAGEMODULES') && /<html[^<>]{0,200}\bclient-nojs\b/.test(html);

/** Lists of what a page will load, which stand in it as data. */
const OWN_LISTS = /RLPAGEMODULES=\[[^\]]{0,5000}\]/;
const LITERALS = /"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}'|\d+/g;

/** Without its folder, its query or a hash, which differ from page to page where each has a bundle of its own. */
const nameOf = (source: string) =>
  source
    .replace(/[?#].*/s, '')
    .replace(/.*\//s, '')
    .replace(/(?=[\w-]*\d)[\w-]{8,}(?=\.)/g, (part) => /^[a-z]{3,}[-_]/i.exec(part)?.[0] ?? '');

export interface PageTraits {
  sources: string[];
  /** Only those that load things. */
  inline: string[];
  hooks: string[];
  isShell: boolean;
}

export function kindOfPage(html: string, { sources, inline, hooks, isShell }: PageTraits): string {
  const shapes = inline.map((script) => script.slice(0, 2000).replace(LITERALS, ''));
  const traits = [sources.map(nameOf), shapes, hooks].map((list) => [...new Set(list)].sort());
  const ownList = html.includes('RLPAGEMODULES') ? OWN_LISTS.exec(html)?.[0] : undefined;
  return hash('sha1', JSON.stringify([traits, isShell, ownList]), 'base64url').slice(0, 12);
}
