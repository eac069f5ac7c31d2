// After the last download, points each saved document's links at the files of this run, or else at the live site.
import fs from 'node:fs';
import path from 'node:path';
import type { Reference } from '../links/classic-links';
import { relativeUrl } from '../links/convert-links';
import { splice, type Splice } from '../links/splice';
import { escapeByte, hasScheme, isFetchable, textOf, withoutLogin, type Address } from './addresses';
import { rename, tryTo } from './disk';
import { originalOf, readDocument } from './documents';
import { reportFailure } from './retrieve';
import type { Held, WgetRun } from './run';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '"': '&quot;',
  "'": '&#39;',
  '<': '&lt;',
  '>': '&gt;',
  ' ': '&#32;',
};

function savedFileOf({ held, options }: WgetRun, { href }: URL): string | undefined {
  // A folder and its default page are one file.
  const page = options.naming.defaultPage;
  const twin = href.endsWith('/') ? href + page : href.endsWith(`/${page}`) ? href.slice(0, -page.length) : href;
  const found = held.get(href) ?? held.get(twin);
  return found?.isTemporary ? undefined : found?.file;
}

function newText(run: WgetRun, from: string, { text, kind }: Reference, address?: Address): string | undefined {
  if (kind === 'base') return '';
  // Names with no added extension are of use only behind a web server, where the query must stay a query.
  const encodeName = (name: string) =>
    name.replace(run.options.naming.addsExtension ? /[%#;?]/g : /[%#;]/g, escapeByte);
  if (!address || !isFetchable(address.url)) return undefined;
  const file = savedFileOf(run, address.url);
  if (file === undefined) return hasScheme(text) ? undefined : withoutLogin(address.url).href;
  if (run.options.saving.convertsNameOnly)
    return text.slice(0, text.lastIndexOf('/') + 1) + encodeName(path.posix.basename(file));
  const relative = relativeUrl(path.posix.dirname(`./${from}`), `./${file}`, encodeName);
  // A colon could make the start of a name look like a scheme.
  return /^[^/]*:/.test(relative) ? `./${relative}` : relative;
}

function spliceFor({ start, end, isInMarkup, isWholeValue, bareEnd }: Reference, url: string, bytes: Buffer): Splice {
  // In a style sheet nothing but the URL's own escapes is safe in every position.
  const text = isInMarkup
    ? (isWholeValue ? url : url.replaceAll(' ', '%20')).replace(/[&"'<> ]/g, (char) => ENTITIES[char] ?? char)
    : url.replace(/["'()<\\ ]/g, escapeByte);
  if (bareEnd === undefined) return { start, end, text };
  return { start, end: bareEnd, text: `"${text}${bytes.toString('latin1', end, bareEnd).replaceAll('"', '&quot;')}"` };
}

function convert(run: WgetRun, held: Held): void {
  const { file } = held;
  const document = readDocument(run, held);
  if (!document) return;
  const splices = document.links.flatMap(({ reference, address }) => {
    const text = newText(run, file, reference, address);
    return text === undefined ? [] : spliceFor(reference, text, document.bytes);
  });
  if (splices.length > 0) {
    const { bytes } = splice(document.bytes, splices);
    if (run.options.saving.keepsOriginals && document.file === file) rename(file, originalOf(held));
    tryTo('write', file, (name) => fs.writeFileSync(name, bytes));
  }
  run.emit({ type: 'converted', file: textOf(file), links: splices.length });
}

export function convertSaved(run: WgetRun): void {
  for (const held of run.documents.values()) {
    if (held.isTemporary) continue;
    try {
      convert(run, held);
    } catch (error) {
      reportFailure(run, held.url, error);
    }
  }
}
