// An Astro island imports its component and renderer late: when it is seen, say, or when a media query matches.
import { pageBaseOf, resolve, tagsNamed } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const MODULES = ['component-url', 'renderer-url', 'before-hydration-url'];

export function* astroIslands(document: LoadingDocument): Generator<URL | undefined> {
  if (document.kind !== 'page') return;
  for (const island of tagsNamed(document.text, 'astro-island'))
    for (const path of MODULES.map(island)) if (path) yield resolve(path, pageBaseOf(document));
}
