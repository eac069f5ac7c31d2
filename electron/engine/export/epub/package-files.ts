// The files of an EPUB 3 book besides its chapters and pictures. The NCX is for readers that know only EPUB 2.
import { escapeXml } from '../book/plain';

const XML = '<?xml version="1.0" encoding="utf-8"?>\n';

export interface About {
  id: string;
  title: string;
  language: string;
  source: string;
}

export interface Entry {
  href: string;
  name: string;
  depth: number;
}

export const CONTAINER = `${XML}<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="EPUB/package.opf" media-type="application/oebps-package+xml"/></rootfiles>
</container>\n`;

export const STYLES = `img { max-width: 100%; }
pre { white-space: pre-wrap; overflow-wrap: break-word; font-size: 0.85em; }
table { border-collapse: collapse; margin: 1em 0; }
th, td { border: 1px solid gray; padding: 0.2em 0.4em; text-align: left; vertical-align: top; }
dt { font-weight: bold; }
.source { margin-top: 2em; font-size: 0.8em; overflow-wrap: break-word; }
`;

/** Shown by a reader that does not know a picture's format. */
export const STAND_IN = `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="40"><rect width="60" height="40" fill="#ccc"/></svg>\n`;

export const isRightToLeft = (language: string): boolean => /^(ar|he|fa|ur|yi|ps|dv|ckb)(-|$)/i.test(language);

export const xhtmlOf = (title: string, language: string, body: string): string => `${XML}<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="${language}" xml:lang="${language}"${isRightToLeft(language) ? ' dir="rtl"' : ''}>
<head><title>${escapeXml(title)}</title><link rel="stylesheet" href="styles.css"/></head>
<body>${body}</body>
</html>\n`;

function nested(entries: Entry[], write: (entry: Entry, at: number, inner: string) => string): string {
  let at = 0;
  const level = (depth: number): string => {
    let markup = '';
    for (let entry; (entry = entries[at])?.depth === depth && entry;) markup += write(entry, ++at, level(depth + 1));
    return markup;
  };
  return level(0);
}

export function navOf({ title, language }: About, entries: Entry[]): string {
  const list = nested(
    entries,
    ({ href, name }, _, inner) => `<li><a href="${href}">${escapeXml(name)}</a>${inner && `<ol>${inner}</ol>`}</li>\n`,
  );
  return xhtmlOf(title, language, `<nav epub:type="toc"><ol>${list}</ol></nav>`);
}

export function ncxOf({ id, title }: About, entries: Entry[]): string {
  const points = nested(
    entries,
    ({ href, name }, at, inner) =>
      `<navPoint id="n${at}" playOrder="${at}"><navLabel><text>${escapeXml(name)}</text></navLabel><content src="${href}"/>${inner}</navPoint>\n`,
  );
  return `${XML}<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1">
<head><meta name="dtb:uid" content="${id}"/></head><docTitle><text>${escapeXml(title)}</text></docTitle>
<navMap>${points}</navMap></ncx>\n`;
}

/** A file's name is its id too. */
export const itemOf = (name: string, type: string, more = ''): string =>
  `<item id="${name}" href="${name}" media-type="${type}"${more}/>\n`;

export const packageOf = ({ id, title, language, source }: About, items: string[], entries: Entry[]): string =>
  `${XML}<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:identifier id="id">${id}</dc:identifier>
<dc:title>${escapeXml(title)}</dc:title>
<dc:language>${language}</dc:language>
<dc:source>${escapeXml(source)}</dc:source>
<meta property="dcterms:modified">${new Date().toISOString().slice(0, 19)}Z</meta>
</metadata>
<manifest>\n${items.join('')}</manifest>
<spine toc="toc.ncx"${isRightToLeft(language) ? ' page-progression-direction="rtl"' : ''}>
${entries.map(({ href }) => `<itemref idref="${href}"/>\n`).join('')}</spine>
</package>\n`;
