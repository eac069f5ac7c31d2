// Finds, with no browser, the files that only a click or a search would load.
import { extensionOf } from '../../base/url-facts';
import { astroIslands } from './astro-islands';
import { docusaurusSearch } from './docusaurus-search';
import { doxygenSearch } from './doxygen-search';
import { doxygenTree } from './doxygen-tree';
import { gatsby } from './gatsby';
import { htmx } from './htmx';
import { literalRequests } from './literal-requests';
import type { Guess, LoaderRule, LoadingDocument, SiteMemory } from './loader-rule';
import { mdbook } from './mdbook';
import { mkdocs } from './mkdocs';
import { nextChunks } from './next-chunks';
import { nextData } from './next-data';
import { nuxt } from './nuxt';
import { pagefindBundle } from './pagefind-bundle';
import { pagefindIndex } from './pagefind-index';
import { reactRouter } from './react-router';
import { rustdoc } from './rustdoc';
import { searchJson } from './search-json';
import { sphinx } from './sphinx';
import { sveltekit } from './sveltekit';
import { vite } from './vite';
import { vitepress } from './vitepress';
import { webpackAssets } from './webpack-assets';
import { webpackChunks } from './webpack-chunks';
import { WebpackMemory } from './webpack-memory';
import { workers } from './workers';

/** The most guesses that one document gives. Pagefind's list has an entry for each page of a site. */
export const MAX_GUESSES = 20_000;

const RULES: readonly LoaderRule[] = [
  // Code
  webpackChunks,
  webpackAssets,
  vite,
  nextChunks,
  workers,
  astroIslands,
  vitepress,
  // The data of routes
  nextData,
  sveltekit,
  nuxt,
  gatsby,
  reactRouter,
  // Search
  pagefindBundle,
  pagefindIndex,
  docusaurusSearch,
  searchJson,
  mkdocs,
  sphinx,
  mdbook,
  doxygenSearch,
  doxygenTree,
  rustdoc,
  // A site's own requests
  htmx,
  literalRequests,
];

/** These rules name what a site's own code would send, and a server may do anything on that. */
const REQUEST_HEADERS = new Map<LoaderRule, Record<string, string>>([
  [htmx, { 'hx-request': 'true' }],
  [literalRequests, {}],
]);

function roleOf(url: URL): Guess['role'] {
  const extension = extensionOf(url.pathname);
  if (/^[cm]?js$/.test(extension)) return 'script';
  if (extension === 'css') return 'style';
  return /^(png|jpe?g|gif|svg|webp|avif|ico)$/.test(extension) ? 'image' : 'asset';
}

export const newSiteMemory = (): SiteMemory => ({ webpack: new WebpackMemory() });

/**
 * Never throws, and gives no address twice. What is fetched for a guess should be passed here in its turn.
 * One memory for all of a site's documents also finds the files that only two of them name together.
 */
export function guessLoads(document: LoadingDocument, memory = newSiteMemory()): Guess[] {
  const guesses = new Map<string, Guess>();
  for (const rule of RULES) {
    try {
      for (const url of rule(document, memory)) {
        if (url?.protocol !== 'http:' && url?.protocol !== 'https:') continue;
        url.hash = '';
        const headers = REQUEST_HEADERS.get(rule);
        if (!guesses.has(url.href))
          guesses.set(url.href, { url: url.href, role: roleOf(url), ...(headers && { headers }) });
        if (guesses.size === MAX_GUESSES) return [...guesses.values()];
      }
    } catch {
      // The document only resembled what the rule knows, which must not silence the other rules.
    }
  }
  return [...guesses.values()];
}
