// A page with all that it shows put inside it as data: URLs.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { load } from 'cheerio/slim';
import { escapeAttribute } from 'entities/escape';
import mime from 'mime';
import { EXIT, UserError } from '../../../../shared/errors';
import { LIMITS } from '../../base/limits';
import type { Link } from '../../links/findings';
import { scanDocument } from '../../links/scan-document';
import { splice, type Splice } from '../../links/splice';
import { baseOf, sourceOf, type CopyReader, type LinkTarget, type SavedFile } from '../source/copy-reader';
import { readText } from '../source/read-text';
import { isDocument } from '../source/selection';
import { Tally } from '../tally';
import { keepsScripts } from './page-scripts';
import { readiedPage } from './page-tags';

const MIB = 1024 * 1024;
const MAX_MEDIA_MIB = 32;
/** Of markup, styles and scripts, which are held in memory. */
const MAX_TEXT_MIB = 16;
const MAX_FILE_MIB = 400;
/** Chromium opens no longer address in a frame. An `iframe` can hold its page in `srcdoc` instead. */
const MAX_FRAME_URL_BYTES = 2_000_000;
const HTML_URL = 'data:text/html;charset=utf-8,';
const MAX_DEPTH = 8;
/** Base64 needs no padding between pieces of such a size. */
const PIECE_BYTES = 3 * 64 * 1024;

export class Lacks {
  readonly parts = new Tally('part', (cases) => `Not in the copy, and so not in the export: ${cases}.`);
  readonly media = new Tally('file', (cases) => `Left on the site, as larger than ${MAX_MEDIA_MIB} MiB: ${cases}.`);
  readonly frames = new Tally('frame', (cases) => `Too large for Chromium to show from within a file: ${cases}.`);

  get warnings(): string[] {
    return [this.parts, this.media, this.frames].flatMap(({ warnings }) => warnings);
  }
}

/** What is left needs no escape in an attribute, a srcset, a style sheet or another such URL. */
const dataUrlOf = (type: string, content: string) =>
  `data:${type};charset=utf-8,${encodeURIComponent(content).replace(/['()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)}`;

export class PackedPage {
  /** Stands for a file's bytes until they are written. No escape changes it, and none is needed for base64. */
  readonly #mark = randomUUID().replaceAll('-', '');
  readonly #files: string[] = [];
  readonly #open: number[] = [];
  readonly #markup: string;
  #textBytes = 0;
  #fileBytes = 0;

  /** `hrefOf` gives the way to another page of the export. Throws if the page is too large. */
  constructor(
    private readonly copy: CopyReader,
    private readonly page: SavedFile,
    private readonly lacks: Lacks,
    private readonly hrefOf: (page: SavedFile) => string | undefined,
  ) {
    this.#markup = this.#document(page, page);
  }

  *chunks(): Generator<Buffer> {
    for (const [at, piece] of this.#markup.split(new RegExp(`${this.#mark}(\\d+)_`)).entries()) {
      if (at % 2 === 0) yield Buffer.from(piece);
      else yield* base64Of(this.#files[Number(piece)] ?? '');
    }
    yield Buffer.from(`\n<!-- From ${sourceOf(this.page).replaceAll('--', '-%2D')} -->\n`);
  }

  /** `shownIn` is the page or frame that loads it. */
  #document(saved: SavedFile, shownIn: SavedFile): string {
    let text = readText(this.copy, saved) ?? '';
    if ((this.#textBytes += text.length) > MAX_TEXT_MIB * MIB)
      this.#refuse(`${MAX_TEXT_MIB} MiB of markup, styles and scripts`);
    if (saved.kind === 'xhtml') text = asHtml(text);
    const kind = isDocument(saved) ? 'html' : (saved.kind ?? 'html');
    if (kind === 'html') text = readiedPage(text, keepsScripts(this.copy, saved, text));
    if (kind === 'svg') text = text.replace(/^<\?xml[^>]*>/, '');
    const bytes = Buffer.from(text);
    if (kind === 'script' && bytes.length > LIMITS.scriptBytes) return text;
    const { links } = scanDocument(bytes, kind, 'utf-8', baseOf(saved), null, true, baseOf(shownIn));
    this.#open.push(saved.id);
    const splices = links.flatMap(({ link, url }): Splice[] => {
      const { source, start, end, role, repeats = [] } = link;
      const [target, before] = [this.copy.follow(url), this.#fileBytes];
      let to = source && this.#addressOf(link, target, saved, isDocument(saved) ? saved : shownIn);
      if (to === undefined || !source) return [];
      const isOutsize = role === 'frame' && to.length + this.#fileBytes - before > MAX_FRAME_URL_BYTES;
      const isInline =
        isOutsize && to.startsWith(HTML_URL) && bytes.toString('latin1', start - 12, start) === 'iframe src="';
      if (isOutsize && !isInline) this.lacks.frames.add(target.url ?? url);
      // The comment swallows the address's fragment.
      if (isInline) to = `${decodeURIComponent(to.slice(HTML_URL.length))}<!--`;
      const text = isInline ? Buffer.from(escapeAttribute(to)).toString('latin1') : source.escape(to);
      const renaming = (at: number) => (isInline ? [{ start: at - 2, end: at - 2, text: 'doc' }] : []);
      return [start, ...repeats].flatMap((at) => [...renaming(at), { start: at, end: at + end - start, text }]);
    });
    this.#open.pop();
    return splice(bytes, splices).bytes.toString();
  }

  /** Undefined leaves the link as it is written. */
  #addressOf(
    link: Link,
    { saved, url, fragment }: LinkTarget,
    holder: SavedFile,
    shownIn: SavedFile,
  ): string | undefined {
    if (link.use === 'folder') return isDocument(holder) ? '' : undefined;
    if (link.role === 'page' || link.use === 'live') {
      if (link.isGuess && !saved) return undefined;
      if (saved?.id === holder.id && link.hasFragment) return '';
      const other = saved && holder === this.page ? this.hrefOf(saved) : undefined;
      const address = other ?? (link.hasFragment ? url?.replace(/#.*/s, '') : url);
      return address && address + (link.hasFragment || address.includes('#') ? '' : fragment);
    }
    if (saved?.id === holder.id && link.hasFragment) return '';
    // Only a picture's address can be trusted to be used as it stands.
    if ((link.isGuess || holder.kind === 'script') && !saved?.type?.startsWith('image/')) return undefined;
    if (!saved) this.lacks.parts.add(url ?? link.text);
    return (saved && this.#embedded(saved, link, shownIn)) ?? url;
  }

  #embedded(saved: SavedFile, { role }: Link, shownIn: SavedFile): string | undefined {
    const full = this.copy.pathOf(saved);
    if (!full) return undefined;
    const stated = saved.type ?? mime.getType(saved.file) ?? '';
    const type = /^[\w.+-]+\/[\w.+-]+$/.test(stated) ? stated : 'application/octet-stream';
    const isShown = role === 'frame' || role === 'object';
    const textType = { css: 'text/css', script: 'text/javascript', svg: isShown && type }[saved.kind as string];
    const ownType = isDocument(saved) ? isShown && 'text/html' : textType;
    if (ownType) {
      const isEndless = this.#open.includes(saved.id) || this.#open.length >= MAX_DEPTH;
      return dataUrlOf(ownType, isEndless ? '' : this.#document(saved, shownIn));
    }
    const { size } = fs.statSync(full);
    if (size > MAX_MEDIA_MIB * MIB && role === 'object') {
      this.lacks.media.add(saved.file);
      return undefined;
    }
    if ((this.#fileBytes += (size * 4) / 3) > MAX_FILE_MIB * MIB) this.#refuse(`${MAX_FILE_MIB} MiB in all`);
    return `data:${type};base64,${this.#mark}${this.#files.push(full) - 1}_`;
  }

  #refuse(limit: string): never {
    throw new UserError(
      `${sourceOf(this.page)} is too large for one HTML file, which takes up to ${limit}.`,
      EXIT.usage,
    );
  }
}

/** HTML would read `<script/>` as the start of a script. */
function asHtml(xhtml: string): string {
  const $ = load(xhtml, { xml: { xmlMode: false, recognizeSelfClosing: true, recognizeCDATA: true } });
  return `<!doctype html>${$.html($('html'))}`;
}

function* base64Of(file: string): Generator<Buffer> {
  const [piece, fd] = [Buffer.allocUnsafe(PIECE_BYTES), fs.openSync(file, 'r')];
  try {
    for (let read; (read = fs.readSync(fd, piece)) > 0;) yield Buffer.from(piece.toString('base64', 0, read));
  } finally {
    fs.closeSync(fd);
  }
}
