// Points a document's links at the copy's files, or at the live site where the copy has none.
import path from 'node:path';
import type { Edit, Link } from './findings';
import type { Scan } from './scan-document';
import { splice, type Splice } from './splice';

export interface Destination {
  /** Relative to the copy's folder. */
  file: string;
  /** The fragment, with its `#`, that a redirect added. */
  fragment?: string | null;
}

export interface Places {
  fileOf(url: string): Destination | undefined;
  /** The folder that holds, or would hold, the files below this URL. */
  folderOf(url: string): string;
}

const encodeName = (name: string) =>
  encodeURIComponent(name).replace(/[!'()]|%(40|3D|2B)/g, (char, kept?: string) =>
    kept ? decodeURIComponent(char) : `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );

function relativeUrl(fromFolder: string[], file: string): string {
  const to = file.split('/');
  let shared = 0;
  while (shared < fromFolder.length && shared < to.length - 1 && fromFolder[shared] === to[shared]) shared++;
  return '../'.repeat(fromFolder.length - shared) + to.slice(shared).map(encodeName).join('/');
}

/** A link that already leads to the right file is left as its author wrote it. */
const leadsTo = (text: string, folder: string, file: string) =>
  /^[\w.~-][\w./~+,-]*$/.test(text) && !text.includes('//') && path.posix.join(folder, text) === file;

/** The document's bytes as they belong in `file`, and the splices that restore the original. */
export function convertLinks(
  bytes: Buffer,
  scan: Scan,
  file: string,
  places: Places,
): { bytes: Buffer; undo: Splice[] } {
  const { decoding, found, links } = scan;
  if (!decoding) return { bytes, undo: [] };
  const folder = path.posix.dirname(file);
  const folderNames = folder.split('/');
  const edits = new Set<Edit>([...decoding.repairs, ...found.repairs]);
  const locals = new Map<string, { url: string; local: string | undefined; fragment: string }>();

  const localFile = (link: Link, url: string) => {
    let known = locals.get(link.text);
    if (known?.url !== url) {
      const to = places.fileOf(url);
      const local = to && (leadsTo(link.text, folder, to.file) ? link.text : relativeUrl(folderNames, to.file));
      locals.set(link.text, (known = { url, local, fragment: to?.fragment ?? '' }));
    }
    // A link's own fragment wins over a redirect's.
    return known.local && known.local + (link.hasFragment ? '' : known.fragment);
  };
  const localFolder = ({ members }: Link, url: string) => {
    const isLocal = !members || links.some((each) => members.includes(each.link) && places.fileOf(each.url));
    return isLocal ? relativeUrl(folderNames, `${places.folderOf(url)}/`) : undefined;
  };

  for (const { link, url } of links) {
    if (link.use === 'fixed' || !link.source) continue;
    let local = link.use === 'live' ? undefined : link.use === 'folder' ? localFolder(link, url) : localFile(link, url);
    if (local !== undefined && link.use !== 'link' && !/^\.\.?\//.test(local)) local = `./${local}`;
    if (local !== undefined && link.whenLocal) for (const edit of link.whenLocal) edits.add(edit);
    const isAbsolute = /^https?:\/\//i.test(link.text);
    const text = local ?? (isAbsolute ? link.text : url);
    if (text !== link.text) edits.add({ start: link.start, end: link.end, text: link.source.escape(text) });
  }

  const splices = [...edits].map((edit) => ({ ...edit, text: decoding.source.encode(edit.text) }));
  return splice(bytes, decoding.mark ? [{ start: 0, end: 0, text: decoding.mark }, ...splices] : splices);
}
