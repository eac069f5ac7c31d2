// Notices a start page that is only a shell for scripts to fill.
import fs from 'node:fs';
import path from 'node:path';
import { forEachElement } from '../links/html-tags';
import type { Database } from '../mirror/catalog/database';
import { unrenderedStarts } from '../mirror/catalog/results';

/** A shell may carry its whole program inline, but a larger file than this is not worth reading to find out. */
const MOST_BYTES = 1024 * 1024;

const NO_TEXT = 20;
const LITTLE_TEXT = 200;
/** Where frameworks put a page: an element that is empty, or says that it is loading. */
const MOUNT_POINT = /<(div|main|body|section|\w+-[\w-]+)\b[^<>]{0,500}>\s*(?:loading[^<]{0,40})?<\/\1>/i;

/** Whether a page has next to nothing to show or to follow until its scripts have run. */
function isScriptShell(html: string): boolean {
  const markup = html.replace(/<!--[^]*?(-->|$)|<(script|style|noscript|title|template)\b[^]*?(<\/\2\s*>|$)/gi, '');
  const textLength = markup.replace(/<[^>]*(>|$)|&\w+;|\s+/g, '').length;
  if (textLength >= LITTLE_TEXT) return false;
  const names = new Set<string>();
  forEachElement(html, false, ({ name }) => void names.add(name));
  const showsMore = /<(img|i?frame|video|object|embed|form)\b|<a\s[^>]*href|http-equiv=.?refresh/i.test(markup);
  return (
    names.has('script') &&
    (MOUNT_POINT.test(markup) ? textLength < NO_TEXT || !showsMore : textLength === 0 && !showsMore)
  );
}

/** The first start page of a run that was saved as a shell for scripts to fill, if there is one. */
export function findEmptyStart(db: Database, folder: string, site: number, run: number): string | undefined {
  const starts = unrenderedStarts(db, site, run, MOST_BYTES);
  const isShell = (file: string) => {
    try {
      return isScriptShell(fs.readFileSync(path.join(folder, file), 'latin1'));
    } catch {
      return false;
    }
  };
  return starts.find(({ file }) => isShell(file))?.url;
}
