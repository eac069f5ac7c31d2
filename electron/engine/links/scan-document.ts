// The way in to link finding: bytes and their kind in, links with absolute URLs out.
import { LIMITS } from '../base/limits';
import { scanCss } from './css-links';
import type { DocumentSource } from './document-source';
import { decodeDocument, type Decoding, type TextSyntax } from './encoding';
import { Findings } from './findings';
import { guessInScriptFile } from './guesses/script-file';
import { scanHtml, scanPage } from './html-links';
import { scanManifest } from './json-links';
import type { DocumentKind } from './media-type';
import { scanPdf } from './pdf-links';
import { resolveLinks, type ResolvedLink } from './resolve-links';
import { scanScript } from './script-links';
import type { Source } from './source';
import { scanDash } from './streams/dash';
import { scanHls } from './streams/hls';
import { scanFeed, scanSitemap, scanXmlStyleSheets, unpackSitemap } from './xml-links';

export interface Scan {
  found: Findings;
  /** Each http or https link, with its absolute URL. */
  links: ResolvedLink[];
  /** Undefined for a document whose bytes are never changed. */
  decoding: Decoding | undefined;
}

interface Reader {
  syntax: TextSyntax;
  scan(source: DocumentSource, found: Findings, url: string): void;
  /** Programs read it, so it is changed only to keep its style sheet. */
  keepsBytes?: true;
}

const decoded = (source: Source) => source.inner(0, source.text.length);

const XML_PAGE: Reader = {
  syntax: 'xml',
  scan(source, found) {
    scanXmlStyleSheets(source, found);
    scanHtml(source, found, true);
  },
};

const READERS: Record<Exclude<DocumentKind, 'pdf'>, Reader> = {
  html: { syntax: 'html', scan: (source, found) => scanPage(source, found) },
  xhtml: XML_PAGE,
  svg: XML_PAGE,
  css: { syntax: 'css', scan: (source, found) => scanCss(decoded(source), found) },
  script: {
    syntax: 'script',
    scan(source, found) {
      const script = decoded(source);
      scanScript(script, found);
      if (found.findsMore) guessInScriptFile(script, found);
    },
  },
  manifest: { syntax: 'xml', scan: (source, found) => scanManifest(decoded(source), found) },
  hls: { syntax: 'xml', scan: (source, found) => scanHls(decoded(source), found) },
  dash: { syntax: 'xml', scan: scanDash },
  sitemap: { syntax: 'xml', scan: scanSitemap, keepsBytes: true },
  xml: {
    syntax: 'xml',
    scan(source, found) {
      scanXmlStyleSheets(source, found);
      scanFeed(source, found);
    },
    keepsBytes: true,
  },
};

/** The largest document of each kind that is searched for links. */
export const sizeLimitOf = (kind: DocumentKind): number =>
  kind === 'sitemap' ? LIMITS.sitemapBytes : kind === 'script' ? LIMITS.scriptBytes : LIMITS.documentBytes;

/** Throws if the document can't be read as its kind. The `inherited` encoding and `pageUrl` are of the page that loads it. */
export function scanDocument(
  bytes: Buffer,
  kind: DocumentKind,
  charset: string | null,
  url: string,
  inherited?: string | null,
  findsMore = false,
  pageUrl?: string,
): Scan {
  const found = new Findings(findsMore, url, pageUrl);
  if (kind === 'pdf') {
    scanPdf(bytes, found);
    return { found, links: resolveLinks(found, url, 'utf-8'), decoding: undefined };
  }
  const plain = kind === 'sitemap' ? unpackSitemap(bytes) : bytes;
  const reader = READERS[kind];
  const decoding = decodeDocument(
    plain,
    reader.syntax,
    kind === 'manifest' || kind === 'hls' ? undefined : (charset ?? undefined),
    inherited ?? undefined,
  );
  reader.scan(decoding.source, found, url);
  const queryEncoding = kind === 'html' || kind === 'css' ? decoding.source.encoding : 'utf-8';
  const keepsBytes = reader.keepsBytes && found.links.every(({ use }) => use === 'fixed');
  return { found, links: resolveLinks(found, url, queryEncoding), decoding: keepsBytes ? undefined : decoding };
}
