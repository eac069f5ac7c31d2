// Points a document's links at the copy's files, or at the live site where the copy has none.
import path from 'node:path';
import { parseWebUrl } from '../base/url-facts';
import { dataUrl, symbolsOf, type Embeddable } from './embedding';
import type { Edit, Link, Locate } from './findings';
import type { ResolvedLink } from './resolve-links';
import type { Scan } from './scan-document';
import { splice, type Splice } from './splice';
import { PageIcons } from './sprites/page-icons';
import { encodeForPlayers } from './streams/stream-links';
import { subtitlesUrl } from './subtitles';

export interface Destination {
  /** Relative to the copy's folder. */
  file: string;
  /** The fragment, with its `#`, that a redirect added. */
  fragment?: string | null;
}

export interface Places {
  fileOf(url: string): Destination | undefined;
  /** The folder that holds, or would hold, this URL's file. */
  folderOf(url: string): string;
  /** The saved file, if it is small enough to embed. */
  contentOf?(url: string): Embeddable | undefined;
  /** The bytes that the server sent for a sprite or subtitles, whatever it called them. */
  sourceOf?(url: string): Embeddable | undefined;
}

const encodeName = (name: string) =>
  encodeURIComponent(name).replace(/[!'()]|%(40|3D|2B)/g, (char, kept?: string) =>
    kept ? decodeURIComponent(char) : `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/** The folder of a file at the top of a copy is ".". */
const namesIn = (place: string) => place.split('/').filter((name) => name !== '.');

export function relativeUrl(folder: string, file: string, encode = encodeName): string {
  const [from, to] = [namesIn(folder), namesIn(file)];
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return (
    '../'.repeat(from.length - shared) +
    to
      .slice(shared)
      .map((name) => encode(name))
      .join('/')
  );
}

const PLAIN_PATH = /^[\w.~-][\w./~+,-]*$/;

/** A link that already leads to the right file is left as its author wrote it. */
function leadsTo(text: string, folder: string, file: string): boolean {
  const isBelow = file.length === folder.length + 1 + text.length && file[folder.length] === '/';
  if (isBelow && file.endsWith(text) && file.startsWith(folder)) return PLAIN_PATH.test(text);
  if (!PLAIN_PATH.test(text) || text.includes('//')) return false;
  let end = folder.length;
  let at = 0;
  for (; end > 0 && text.startsWith('../', at); at += 3) end = folder.lastIndexOf('/', end - 1);
  const rest = text.slice(at);
  return rest.includes('./') || end < 0
    ? path.posix.join(folder, text) === file
    : `${folder.slice(0, end)}/${rest}` === file;
}

class Converter {
  readonly edits: Edit[] = [];
  /** The links of one element share theirs. */
  #madeLocal: Set<Edit[]> | undefined;
  #urls: Map<Link, string> | undefined;
  #sprites: Map<string, Map<string, string>> | undefined;

  constructor(
    private readonly links: ResolvedLink[],
    private readonly folder: string,
    private readonly places: Places,
    private readonly icons: PageIcons | undefined,
  ) {}

  convert(resolved: ResolvedLink): void {
    const { link, url } = resolved;
    if (link.use === 'fixed' || !link.source) return;
    let local =
      this.#embedded(resolved) ?? (link.use === 'folder' ? this.#localFolder(resolved) : this.#localFile(resolved));
    if ((link.use === 'module' || link.use === 'folder') && local !== undefined && !/^\.\.?\//.test(local))
      local = `./${local}`;
    if (local === undefined && link.use === 'if-saved') return;
    if (local !== undefined && link.whenLocal) this.#addOnce(link.whenLocal);
    const text = local ?? (/^https?:\/\//i.test(link.text) ? link.text : url);
    if (text === link.text && !link.isFilledIn) return;
    const escaped = link.source.escape(text);
    this.edits.push({ start: link.start, end: link.end, text: escaped });
    for (const start of link.repeats ?? [])
      this.edits.push({ start, end: start + link.end - link.start, text: escaped });
  }

  #addOnce(edits: Edit[]): void {
    if (!this.#madeLocal?.has(edits)) this.edits.push(...edits);
    (this.#madeLocal ??= new Set()).add(edits);
  }

  /** Under a `<base>` or a codebase, which moves into the copy too, links start from that folder. */
  #startFolder({ baseUrl }: ResolvedLink): string {
    return baseUrl === undefined ? this.folder : this.places.folderOf(baseUrl);
  }

  #localFile(resolved: ResolvedLink): string | undefined {
    const { link, url } = resolved;
    const to = link.use === 'live' ? undefined : this.places.fileOf(url);
    if (!to) return undefined;
    const folder = this.#startFolder(resolved);
    const local = leadsTo(link.text, folder, to.file) ? link.text : relativeUrl(folder, to.file);
    // A link's own fragment wins over a redirect's.
    return link.hasFragment ? local : local + (to.fragment ?? '');
  }

  #localFolder(resolved: ResolvedLink): string | undefined {
    const { members } = resolved.link;
    const urls = members && (this.#urls ??= new Map(this.links.map(({ link, url }) => [link, url])));
    if (members?.every((member) => !this.places.fileOf(urls?.get(member) ?? ''))) return undefined;
    const url = members && !resolved.url.endsWith('/') ? `${resolved.url}/` : resolved.url;
    return relativeUrl(this.#startFolder(resolved), `${this.places.folderOf(url)}/`);
  }

  #embedded(resolved: ResolvedLink): string | undefined {
    const { link, url } = resolved;
    const { use, symbol, role } = link;
    if (use !== 'embedded') return undefined;
    if (role === 'object') {
      const source = this.places.sourceOf?.(url);
      return source && subtitlesUrl(source);
    }
    if (symbol && this.icons) {
      const renaming = this.icons.take(link, symbol, url, (href) => {
        const to = this.places.fileOf(parseWebUrl(href, url)?.href ?? '');
        return to && relativeUrl(this.#startFolder(resolved), to.file);
      });
      if (renaming) this.edits.push(renaming);
      return renaming && '';
    }
    const sprites = (this.#sprites ??= new Map<string, Map<string, string>>());
    const content = sprites.has(url) && symbol ? undefined : this.places.contentOf?.(url);
    if (!symbol) return content && dataUrl(content);
    if (content) sprites.set(url, symbolsOf(content));
    const markup = sprites.get(url)?.get(symbol.id);
    if (markup === undefined) return undefined;
    // Each symbol is put in once, before its first use.
    if (markup) this.edits.push(symbol.insertion(markup));
    sprites.get(url)?.set(symbol.id, '');
    return '';
  }
}

function locator(links: ResolvedLink[], folder: string, places: Places): Locate {
  // The options may have put a changed copy in a link's place, which has the same text.
  const byText = new Map(links.map((each) => [each.link.text, each]));
  const byLink = new Map(links.map((each) => [each.link, each]));
  return (link) => {
    const resolved = byLink.get(link) ?? byText.get(link.text);
    const to = resolved && resolved.link.use !== 'live' ? places.fileOf(resolved.url) : undefined;
    return to ? relativeUrl(folder, to.file, encodeForPlayers) : resolved?.url;
  };
}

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
  const hasIcons = found.findsMore && links.some(({ link }) => link.symbol);
  const icons = hasIcons ? new PageIcons(decoding.source, (url) => places.sourceOf?.(url)) : undefined;
  const converter = new Converter(links, folder, places, icons);
  for (const link of links) converter.convert(link);
  const splices = decoding.repairs
    .concat(
      found.repairs,
      converter.edits,
      icons?.insertions() ?? [],
      found.writeLinks?.(locator(links, folder, places)) ?? [],
    )
    .map(({ start, end, text }) => ({ start, end, text: decoding.source.encode(text) }));
  if (decoding.mark) splices.unshift({ start: 0, end: 0, text: decoding.mark });
  return splice(bytes, splices);
}
