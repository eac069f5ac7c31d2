// Takes a page's own content out of the site's frame around it.
import path from 'node:path';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { load, type CheerioAPI } from 'cheerio/slim';
import { convertLinks } from '../../links/convert-links';
import { decodeDocument } from '../../links/encoding';
import { scanDocument } from '../../links/scan-document';
import { percentDecode } from '../../url-facts';
import type { CopyFile } from '../copy-files';
import { hrefOf } from '../front-page';

export interface Selectors {
  content?: string;
  remove?: string;
}

export interface PageContent {
  title: string;
  /** The content's first main heading. */
  heading: string;
  language: string;
  markup: string;
  text: string;
  /** What the content's links are relative to. */
  base: string;
  /** The selector that was asked for found nothing. */
  isGuessed: boolean;
}

/** The first of these that the page has exactly one of. */
const USUAL_CONTENT = ['main', '[role=main]', '#content', '#main', '#main-content', 'article', '.content'];
const SURROUNDINGS =
  'nav, [role=navigation], [role=banner], [role=contentinfo], body > header, body > footer, body > aside';
/** Scripts are written for the old frame, and the mark beside a heading is hidden only by the old styles. */
const NEVER_CONTENT = 'script, noscript, head, title, meta, link, base, a.headerlink';
/** Files of the copy are given addresses here, so that links to them can be resolved like any other. */
const COPY_ORIGIN = 'http://copy.invalid/';

const tidy = (text: string) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

function usualContent($: CheerioAPI) {
  const found = USUAL_CONTENT.map((selector) => $(selector)).find(({ length }) => length === 1);
  if (found) return found.contents();
  $(SURROUNDINGS).remove();
  return $('body').length > 0
    ? $('body').contents()
    : $('html').length > 0
      ? $('html').contents()
      : $.root().contents();
}

/** Undefined for a page that has no content of its own: one that only redirects, or holds frames. */
export function readContent(bytes: Buffer, { file, charset }: CopyFile, selectors: Selectors): PageContent | undefined {
  const { encoding } = decodeDocument(bytes, 'html', charset ?? undefined).source;
  const $ = load(new TextDecoder(encoding).decode(bytes), { xml: { xmlMode: false, encodeEntities: 'utf8' } });
  if ($('frameset, meta[http-equiv=refresh i][content^=0]').length > 0) return undefined;
  const title = tidy($('title').not('svg title').first().text());
  const own = COPY_ORIGIN + hrefOf(file);
  const base = URL.parse($('base[href]').attr('href') ?? '', own)?.href ?? own;
  $(NEVER_CONTENT).remove();
  if (selectors.remove) $(selectors.remove).remove();
  const chosen = selectors.content ? $(selectors.content) : undefined;
  const nodes = chosen?.length
    ? chosen.filter((_, node) => !$(node).parents().is(selectors.content)).contents()
    : usualContent($);
  const heading = tidy(nodes.filter('h1').add(nodes.find('h1')).first().text());
  return {
    title: title || heading || path.posix.basename(file),
    heading,
    language: $('html').attr('lang') ?? '',
    markup: $.html(nodes.filter((_, node) => !('name' in node && node.name.startsWith('!')))),
    text: tidy(nodes.text()),
    base,
    isGuessed: chosen?.length === 0,
  };
}

const fileAt = (url: string) =>
  url.startsWith(COPY_ORIGIN) ? percentDecode(url.slice(COPY_ORIGIN.length).replace(/\?.*/s, '')) : undefined;

/** The content with its links made to work from the file `shownIn`, and the files of the copy that they lead to. */
export function placeContent({ markup, base }: PageContent, shownIn: string): { markup: string; linked: string[] } {
  const bytes = Buffer.from(markup);
  const scan = scanDocument(bytes, 'html', 'utf-8', base);
  // The markup is no document of its own, and needs no declaration of its encoding.
  if (scan.decoding) scan.decoding.repairs = [];
  const fileOf = (url: string) => {
    const file = fileAt(url);
    return file ? { file } : undefined;
  };
  const converted = convertLinks(bytes, scan, shownIn, { fileOf, folderOf: () => path.posix.dirname(shownIn) });
  const linked = scan.links.flatMap(({ link, url }) => (link.role === 'page' && fileAt(url)) || []);
  return { markup: converted.bytes.toString(), linked: [...new Set(linked)] };
}
