// A page's content as a template gets it.
import path from 'node:path';
import { load, type CheerioAPI } from 'cheerio/slim';
import { hrefOf } from '../../base/url-facts';
import { convertLinks } from '../../links/convert-links';
import { scanDocument } from '../../links/scan-document';
import type { SiteFile } from '../../mirror/catalog/site-files';
import { tidy } from '../content/dom';
import { findContent, type Selectors } from '../content/find-content';
import { parsePage } from '../content/parse-page';
import { COPY_ORIGIN, fileAt } from '../source/copy-reader';
import { decodeText } from '../source/read-text';

export interface PageContent {
  title: string;
  /** The content's main heading. */
  heading: string;
  language: string;
  markup: () => string;
  text: () => string;
  /** What the content's links are relative to. */
  base: string;
  /** The selector that was asked for found nothing. */
  isGuessed: boolean;
}

/** The icons that were taken from sprite files stand at the end of the page, mostly outside its content. */
const withIcons = ($: CheerioAPI, markup: string): string =>
  markup.includes('<use') && !markup.includes('data-sitesip="icons"')
    ? markup + $.html($('svg[data-sitesip=icons]'))
    : markup;

/** Undefined for a page that has no content of its own: one that only redirects, or holds frames. */
export function readContent(bytes: Buffer, { file, charset }: SiteFile, selectors: Selectors): PageContent | undefined {
  const page = parsePage(decodeText(bytes, 'html', charset), false, COPY_ORIGIN + hrefOf(file));
  if (page.hasFrameset || page.forward !== undefined) return undefined;
  const { nodes, heading, isGuessed } = findContent(page, selectors);
  const $ = load(page.document, { xml: { xmlMode: false, encodeEntities: 'utf8' } });
  const headingText = heading ? tidy($(heading).text()) : '';
  return {
    title: page.title || headingText || path.posix.basename(file),
    heading: headingText,
    language: page.language,
    markup: () => withIcons($, $.html(nodes)),
    text: () => tidy($(nodes).text()),
    base: page.base,
    isGuessed,
  };
}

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
