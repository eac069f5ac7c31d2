// Takes a page's own content out of the site's frame around it.
import path from 'node:path';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { load, type CheerioAPI } from 'cheerio/slim';
import { ElementType } from 'htmlparser2';
import { hrefOf, percentDecode } from '../../base/url-facts';
import { convertLinks } from '../../links/convert-links';
import { decodeDocument } from '../../links/encoding';
import { scanDocument } from '../../links/scan-document';
import type { SiteFile } from '../../mirror/catalog/site-files';

export interface Selectors {
  content?: string;
  remove?: string;
}

export interface PageContent {
  title: string;
  /** The content's first main heading. */
  heading: string;
  language: string;
  markup: () => string;
  text: () => string;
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

type Nodes = ReturnType<CheerioAPI>;

const LANDMARK =
  /^(main|article|nav|header|footer|aside|script|noscript|head|title|meta|link|base|html|body|frameset|h1)$/;

/** The few elements that the usual selectors can match, in one walk. Each search of the whole page would take as long. */
function landmarksOf($: CheerioAPI): Nodes {
  const found: Nodes[number][] = [];
  const pending = $.root().children().toArray().reverse();
  for (let element; (element = pending.pop());) {
    const { role, id = '', class: classes = '' } = element.attribs;
    if (LANDMARK.test(element.name) || role || /^(main|content)/.test(id) || /content|headerlink/.test(classes))
      found.push(element);
    for (let child = element.lastChild; child; child = child.prev) if ('attribs' in child) pending.push(child);
  }
  return $(found);
}

const isWithin = (node: Nodes[number] | null, holders: Set<unknown>): boolean => {
  while (node && !holders.has(node)) node = node.parent;
  return node !== null;
};

function usualContent($: CheerioAPI, landmarks: Nodes): Nodes {
  const found = USUAL_CONTENT.map((selector) => landmarks.filter(selector)).find(({ length }) => length === 1);
  if (found) return found;
  landmarks.filter(SURROUNDINGS).remove();
  return [landmarks.filter('body'), landmarks.filter('html')].find(({ length }) => length > 0)?.first() ?? $.root();
}

/** The icons that were taken from sprite files stand at the end of the page, mostly outside its content. */
const withIcons = ($: CheerioAPI, markup: string): string =>
  markup.includes('<use') && !markup.includes('data-sitesip="icons"')
    ? markup + $.html($('svg[data-sitesip=icons]'))
    : markup;

/** Undefined for a page that has no content of its own: one that only redirects, or holds frames. */
export function readContent(bytes: Buffer, { file, charset }: SiteFile, selectors: Selectors): PageContent | undefined {
  const { encoding } = decodeDocument(bytes, 'html', charset ?? undefined).source;
  const $ = load(new TextDecoder(encoding).decode(bytes), { xml: { xmlMode: false, encodeEntities: 'utf8' } });
  const landmarks = landmarksOf($);
  if (landmarks.is('frameset, meta[http-equiv=refresh i][content^=0]')) return undefined;
  const title = tidy(landmarks.filter('title').not('svg title').first().text());
  const own = COPY_ORIGIN + hrefOf(file);
  const base = URL.parse(landmarks.filter('base[href]').attr('href') ?? '', own)?.href ?? own;
  landmarks.filter(NEVER_CONTENT).not('svg title').remove();
  if (selectors.remove) $(selectors.remove).remove();
  const chosen = selectors.content ? $(selectors.content) : undefined;
  const holders = new Set<Nodes[number]>(chosen?.length ? chosen : usualContent($, landmarks));
  const nodes = $([...holders].filter(({ parent }) => !isWithin(parent, holders))).contents();
  const heading = tidy(
    landmarks
      .filter((_, node) => 'name' in node && node.name === 'h1' && isWithin(node, holders))
      .first()
      .text(),
  );
  return {
    title: title || heading || path.posix.basename(file),
    heading,
    language: landmarks.filter('html').attr('lang') ?? '',
    markup: () => withIcons($, $.html(nodes.filter((_, node) => node.type !== ElementType.Directive))),
    text: () => tidy(nodes.text()),
    base,
    isGuessed: chosen?.length === 0,
  };
}

const fileAt = (url: string) =>
  url.startsWith(COPY_ORIGIN) ? percentDecode(url.slice(COPY_ORIGIN.length).replace(/\?.*/s, '')) : undefined;

/** The content with its links made to work from the file `shownIn`, and the files of the copy that they lead to. */
export function placeContent({ markup, base }: PageContent, shownIn: string): { html: string; linked: string[] } {
  const bytes = Buffer.from(markup());
  const scan = scanDocument(bytes, 'html', 'utf-8', base);
  // The markup is no document of its own, and needs no declaration of its encoding.
  if (scan.decoding) scan.decoding.repairs = [];
  const fileOf = (url: string) => {
    const file = fileAt(url);
    return file ? { file } : undefined;
  };
  const converted = convertLinks(bytes, scan, shownIn, { fileOf, folderOf: () => path.posix.dirname(shownIn) });
  const linked = scan.links.flatMap(({ link, url }) => (link.role === 'page' && fileAt(url)) || []);
  return { html: converted.bytes.toString(), linked: [...new Set(linked)] };
}
