// Decides what an answer is, as a browser would take it.
import { MIMEType } from 'node:util';
import type { Role } from '../base/role';
import { extensionOf } from '../base/url-facts';
import { typeOfExtension } from './mime-table';
import { DASH, HLS, streamType } from './streams/stream-types';

/** The kinds of document that can hold links. */
export type DocumentKind =
  'html' | 'xhtml' | 'svg' | 'css' | 'script' | 'manifest' | 'xml' | 'sitemap' | 'pdf' | 'hls' | 'dash';

export const isStream = (kind: DocumentKind | null): kind is 'hls' | 'dash' => kind === 'hls' || kind === 'dash';

export interface Media {
  /** The MIME type, without parameters. */
  type: string;
  charset: string | null;
  kind: DocumentKind | null;
}

export const BINARY = 'application/octet-stream';
export const SCRIPT = 'text/javascript';

const KINDS = new Map<string, DocumentKind>([
  ['text/html', 'html'],
  ['application/xhtml+xml', 'xhtml'],
  ['image/svg+xml', 'svg'],
  ['text/css', 'css'],
  [SCRIPT, 'script'],
  ['application/manifest+json', 'manifest'],
  ['application/pdf', 'pdf'],
  ...['text/xml', 'application/xml', 'application/rss+xml', 'application/atom+xml', 'application/rdf+xml'].map(
    (type) => [type, 'xml'] as const,
  ),
]);
const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG\r\n/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF[^]{4}WEBP/, 'image/webp'],
  [/^%PDF-/, 'application/pdf'],
];
const LOOKS_LIKE_HTML =
  /^(\xef\xbb\xbf)?\s*<(!--|(!doctype html|html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p)[\s>])/i;

let last: { header?: string; stated: Omit<Media, 'kind'> } = { stated: { type: '', charset: null } };

/** The type that a Content-Type header states, or '' if it states none. Of several, the last counts. */
export function statedType(header: string | undefined): Omit<Media, 'kind'> {
  // A site sends the same header over and over.
  if (header !== last.header) last = { header, stated: parseType(header) };
  return last.stated;
}

function parseType(header: string | undefined): Omit<Media, 'kind'> {
  try {
    const { essence, params } = new MIMEType(header?.split(/,(?=\s*[\w-]+\/)/).at(-1) ?? '');
    const isUnknown = /^(unknown\/unknown|application\/unknown|\*\/\*)$/.test(essence);
    const isScript = /^(text|application)\/(x-)?(java|ecma|j)script$/.test(essence);
    return { type: isUnknown ? '' : isScript ? SCRIPT : essence, charset: params.get('charset') };
  } catch {
    return { type: '', charset: null };
  }
}

function effectiveType(stated: string, role: Role, path: string, head: string): string {
  const byName = () => typeOfExtension(extensionOf(path));
  const signed = stated === '' || role === 'image' ? SIGNATURES.find(([mark]) => mark.test(head))?.[1] : undefined;
  if (signed) return signed;
  const isVague = stated === '' || stated === BINARY || stated === 'text/plain';
  // Browsers run scripts, and in old pages apply styles, that were sent under a careless type.
  if (isVague || (stated === 'text/html' && !LOOKS_LIKE_HTML.test(head))) {
    if (role === 'style' && byName() !== 'text/less') return 'text/css';
    if (role === 'script') return SCRIPT;
  }
  if (stated !== '') return stated;
  if (LOOKS_LIKE_HTML.test(head)) return 'text/html';
  return byName() ?? (/[\0-\x08]/.test(head) ? BINARY : 'text/plain');
}

/**
 * `head` is the start of the body. An attachment is a download, which a browser saves and never shows.
 * Without `findsMore` a playlist is a file like any other.
 */
export function identify(
  contentType: string | undefined,
  role: Role,
  path: string,
  head: Buffer,
  isAttachment: boolean,
  findsMore = false,
): Media {
  const stated = statedType(contentType);
  const opening = head.toString('latin1', 0, 512);
  const streamed = findsMore ? streamType(stated.type, role, extensionOf(path), opening) : undefined;
  const type = streamed ?? effectiveType(stated.type, role, path, opening);
  if (findsMore && (type === HLS || type === DASH))
    return { type, charset: stated.charset, kind: type === HLS ? 'hls' : 'dash' };
  const isManifest = role === 'asset' && /manifest[^/]*$/i.test(path) && /json|octet-stream|plain/.test(type);
  const kind = role === 'sitemap' ? 'sitemap' : isManifest ? 'manifest' : (KINDS.get(type) ?? null);
  const isDownload = role === 'page' && isAttachment && kind !== 'pdf';
  return { type, charset: stated.charset, kind: isDownload ? null : kind };
}
