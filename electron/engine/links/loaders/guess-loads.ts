// Finds, with no browser, the files that only a click or a search would load.
import { extensionOf } from '../../base/url-facts';
import type { Guess, LoaderRule, LoadingDocument } from './loader-rule';

/** The most guesses that one document gives. Pagefind's list has an entry for each page of a site. */
export const MAX_GUESSES = 20_000;

const RULES: readonly LoaderRule[] = [];

function roleOf(url: URL): Guess['role'] {
  const extension = extensionOf(url.pathname);
  if (/^[cm]?js$/.test(extension)) return 'script';
  if (extension === 'css') return 'style';
  return /^(png|jpe?g|gif|svg|webp|avif|ico)$/.test(extension) ? 'image' : 'asset';
}

/** Never throws, and gives no address twice. What is fetched for a guess should be passed here in its turn. */
export function guessLoads(document: LoadingDocument): Guess[] {
  const guesses = new Map<string, Guess>();
  for (const rule of RULES) {
    try {
      for (const url of rule(document)) {
        if (url?.protocol !== 'http:' && url?.protocol !== 'https:') continue;
        url.hash = '';
        guesses.set(url.href, { url: url.href, role: roleOf(url) });
        if (guesses.size === MAX_GUESSES) return [...guesses.values()];
      }
    } catch {
      // The document only resembled what the rule knows, which must not silence the other rules.
    }
  }
  return [...guesses.values()];
}
