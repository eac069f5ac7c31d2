// What a browser is sent for a page: the server's bytes, with our script first, and with no way out to the network.
import { serverOf } from '../base/url-facts';
import { headStart } from '../links/encoding';
import type { Edit } from '../links/findings';
import type { ResolvedLink } from '../links/resolve-links';
import { scanDocument, type Scan } from '../links/scan-document';
import { splice } from '../links/splice';
import { OWN_FILES_IN_ATTRIBUTE, READER_PATH, localPath } from './local-addresses';
import type { StoredFile } from './lookup';
import type { SiteRequest } from './site-request';

type Serving = Pick<SiteRequest, 'home' | 'origin' | 'hasWorker'>;

/** Hints connect at once, rules may prefetch, and the site's own policy names its live origins. */
const REACHES_OUT =
  /(?<=<link\b[^<>]{0,500}\brel=["']?[\w -]{0,30})(?:preconnect|dns-prefetch)|(?<=<script\b[^<>]{0,200}\btype=["']?)speculationrules|(?<=<meta\b[^<>]{0,2000}\bhttp-equiv=["']?)content-security-policy/iy;
const SUSPECT = /preconnect|dns-prefetch|speculationrules|content-security-policy/gi;
const FILLED_FRAME = /<iframe\s(?:[^<>]{0,1000}?\s)?srcdoc\s*=\s*["']/gi;
const ABSOLUTE = /^(https?:)?\/\//i;

/** The worker answers for a page's parts, so those keep the addresses that scripts know them by. */
function mustChange({ link, url }: ResolvedLink, { item }: StoredFile, { home, hasWorker }: Serving): boolean {
  if (link.use === 'fixed') return false;
  if (item.server !== serverOf(home)) return true;
  if (!ABSOLUTE.test(link.text)) return false;
  // Other sites' links are mended when they are clicked.
  if (link.role === 'page' && link.use === 'link') return serverOf(new URL(url)) === item.server;
  return !hasWorker || link.use === 'live' || link.use === 'folder' || link.role === 'frame' || link.role === 'object';
}

function linkEdits({ links }: Scan, stored: StoredFile, serving: Serving): Edit[] {
  return links.flatMap((each) => {
    const { source, start, end, repeats = [] } = each.link;
    if (!source || !mustChange(each, stored, serving)) return [];
    const text = source.escape(serving.origin + localPath(new URL(each.url), serving.home));
    return [start, ...repeats].map((at) => ({ start: at, end: at + end - start, text }));
  });
}

/** For a page, and for a style sheet where there is no worker. */
export function servedDocument(
  bytes: Buffer,
  stored: StoredFile,
  serving: Serving,
): { bytes: Buffer; charset: string | null } {
  const { kind, charset, item } = stored;
  const scan = kind && scanDocument(bytes, kind, charset, item.url);
  if (!scan?.decoding) return { bytes, charset };
  const { source } = scan.decoding;
  const edits = linkEdits(scan, stored, serving);
  const insert = (index: number, text: string) =>
    edits.push({ start: source.byteAt(index), end: source.byteAt(index), text });
  if (kind !== 'css') {
    insert(headStart(source.text), `<script src="${serving.origin}${READER_PATH}"></script>`);
    for (const { 0: opening, index } of source.text.matchAll(FILLED_FRAME))
      insert(index + opening.length, OWN_FILES_IN_ATTRIBUTE);
    for (const { index } of source.text.matchAll(SUSPECT)) {
      REACHES_OUT.lastIndex = index;
      if (REACHES_OUT.test(source.text)) insert(index, 'live-');
    }
  }
  const splices = edits.map((edit) => ({ ...edit, text: source.encode(edit.text) }));
  return { bytes: splice(bytes, splices).bytes, charset: source.encoding };
}
