// What several rules need to know of a document: its tags, its code, and the addresses that its paths start from.
import { decodeHTMLAttribute } from 'entities/decode';
import { parseWebUrl } from '../../base/url-facts';
import { attributeOf, readTag } from '../html-tag';
import { forEachElement } from '../html-tags';
import type { LoadingDocument } from './loader-rule';

const FILLED_SCRIPT = /<script(?![^<>]*>\s*<\/script)/i;

export type Attributes = (name: string) => string | undefined;

/** The start tags of one name. Each gives its attributes' decoded values. */
export function* tagsNamed(html: string, name: string): Generator<Attributes> {
  for (let at = html.indexOf(`<${name}`); at >= 0;) {
    const tag = readTag(html, at, false);
    if (!tag) return;
    at = html.indexOf(`<${name}`, tag.end);
    if (tag.name !== name) continue;
    yield (attributeName) => {
      const attribute = attributeOf(tag, attributeName);
      return attribute && decodeHTMLAttribute(html.slice(attribute.valueStart, attribute.valueEnd));
    };
  }
}

interface InlineScript {
  id: string | undefined;
  text: string;
}

function once<T>(compute: (document: LoadingDocument) => T): (document: LoadingDocument) => T {
  const known = new WeakMap<LoadingDocument, T>();
  return (document) => {
    const value = known.get(document) ?? compute(document);
    known.set(document, value);
    return value;
  };
}

const inlineScriptsOf = once(({ kind, text }) => {
  const scripts: InlineScript[] = [];
  if (kind !== 'page') return scripts;
  forEachElement(text, false, (element) => {
    if (element.name !== 'script') return false;
    const id = attributeOf(element, 'id');
    scripts.push({ id: id && text.slice(id.valueStart, id.valueEnd), text: text.slice(element.end, element.textEnd) });
    return false;
  });
  return scripts;
});

/** One search that spares a page with no code of its own a search for each rule's sign. */
const mayHoldCode = once(({ kind, text }) => kind === 'script' || (kind === 'page' && FILLED_SCRIPT.test(text)));

/** A script's text, or a page's inline scripts, if `sign` is in the document. A page's prose may quote any code. */
export function codeWith(document: LoadingDocument, sign: string | RegExp): string {
  const { kind, text } = document;
  if (!mayHoldCode(document) || !(typeof sign === 'string' ? text.includes(sign) : sign.test(text))) return '';
  return kind === 'script'
    ? text
    : inlineScriptsOf(document)
        .map((script) => script.text)
        .join('\n;');
}

/** The JSON in a page's script of that id. */
export function jsonScript(document: LoadingDocument, id: string): unknown {
  if (document.kind !== 'page' || !document.text.includes(id)) return undefined;
  const json = inlineScriptsOf(document).find((script) => script.id === id)?.text;
  return json ? JSON.parse(json) : undefined;
}

/** A field of JSON whose shape is only hoped for. */
export const fieldOf = (json: unknown, name: string): unknown =>
  typeof json === 'object' && json !== null ? (json as Record<string, unknown>)[name] : undefined;

export function textField(json: unknown, name: string): string | undefined {
  const value = fieldOf(json, name);
  return typeof value === 'string' ? value : undefined;
}

/** The members of a JSON array or object. */
export const membersOf = (json: unknown): unknown[] =>
  typeof json === 'object' && json !== null ? Object.values(json) : [];

export const stringsIn = (json: unknown): string[] => membersOf(json).filter((member) => typeof member === 'string');

export const resolve = (path: string | undefined, base: URL | undefined): URL | undefined =>
  path === undefined || !base ? undefined : parseWebUrl(path, base.href);

/** What the page's relative paths start from. A `<base>` is known only where the document is the page. */
export const pageBaseOf = once(({ kind, text, pageUrl }) => {
  const [base] = kind === 'page' ? tagsNamed(text, 'base') : [];
  return resolve(base?.('href'), pageUrl) ?? pageUrl;
});

/** The folder that holds `folder` (which ends in a slash), if the address passes through it. */
export function folderAbove(url: URL, folder: string): URL | undefined {
  const at = url.pathname.lastIndexOf(`/${folder}`);
  return at < 0 ? undefined : new URL(url.origin + url.pathname.slice(0, at + 1));
}

/** The top of the site, as told by a script that lies in a usual folder for scripts, beside the page. */
export function siteRootOf({ kind, url, pageUrl }: LoadingDocument): URL | undefined {
  const at = url.pathname.search(/\/(?:_astro|_next|_nuxt|_app|assets|static|js|scripts)\//);
  const root = url.origin + url.pathname.slice(0, at + 1);
  return kind === 'script' && at >= 0 && `${pageUrl.origin}${pageUrl.pathname}/`.startsWith(root)
    ? new URL(root)
    : undefined;
}

export const fileNameOf = ({ pathname }: URL): string => pathname.slice(pathname.lastIndexOf('/') + 1);
