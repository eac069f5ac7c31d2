// An EPUB 3 book, with a chapter for each page.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { parseDocument } from 'htmlparser2';
import { EXIT, UserError } from '../../../../shared/errors';
import type { ExportResult } from '../../../../shared/export-result';
import { shortHash } from '../../mirror/naming/file-names';
import { Book } from '../book/book';
import { drawingOf } from '../book/drawings';
import { extensionFor, type Picture } from '../book/pictures';
import { element, markupOf, text, type PlainNode } from '../book/plain';
import { isElement } from '../content/dom';
import { BLANK_SEAL, checkFree, writeFile } from '../output/output-file';
import { zipOf, type ZipEntry } from '../output/zip-entries';
import { sourceOf } from '../source/copy-reader';
import { decodeText } from '../source/read-text';
import { checkPageCount, type Job } from '../source/selection';
import { CONTAINER, STAND_IN, STYLES, itemOf, navOf, ncxOf, packageOf, xhtmlOf, type About } from './package-files';

const MAX_PAGES = 10_000;
/** With the pages, this stays within the 65,535 entries of a ZIP archive that every reader opens. */
const MAX_PICTURES = 50_000;
const MAX_DRAWING_BYTES = 4 * 1024 * 1024;
const XHTML = 'application/xhtml+xml';
const SVG = 'image/svg+xml';
const KNOWN_TO_ALL = /^image\/(png|jpeg|gif|svg)/;

const chapterOf = (page: number) => `page-${page}.xhtml`;
/** A page's ids may hold anything, and those of XML may not. */
const idFor = (id: string) => (/^[a-z][\w.-]*$/i.test(id) ? id : `_${shortHash(id)}`);

function languageOf(stated: string): string {
  try {
    return Intl.getCanonicalLocales(stated.trim().replaceAll('_', '-'))[0] ?? 'und';
  } catch {
    return 'und';
  }
}

function uuidOf(name: string): string {
  const hex = createHash('sha256').update(name).digest('hex');
  return `urn:uuid:${hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5')}`;
}

/** Browsers put up with characters that a URI may not have, and readers' XML tools do not. */
function tightenLinks(node: PlainNode): void {
  if (node.type !== 'element') return;
  const { href } = node.properties;
  const escaped = (part: string) => part.replace(/[^\w.~:/?@!$&'()*+,;=%-]|%(?![\da-f]{2})/giu, encodeURIComponent);
  if (typeof href === 'string') {
    const [, server = '', rest = '', fragment] = /^(\w+:\/\/[^/]*)?([^#]*)(?:#(.*))?$/s.exec(href) ?? [];
    const isServer = /^$|^\w+:\/\/([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i.test(server);
    node.properties.href = isServer ? server + escaped(rest) + (fragment ? `#${escaped(fragment)}` : '') : undefined;
  }
  node.children.forEach(tightenLinks);
}

/** Undefined if it is too large, or no drawing after all. */
function redrawn(content: Buffer | string): Buffer | undefined {
  if (typeof content === 'string' && fs.statSync(content).size > MAX_DRAWING_BYTES) return undefined;
  const markup = decodeText(typeof content === 'string' ? fs.readFileSync(content) : content, 'xml', null);
  const root = parseDocument(markup, { xmlMode: true }).children.find(isElement);
  return root && /^(svg:)?svg$/.test(root.name) ? drawingOf(root) : undefined;
}

class Epub {
  readonly #items: string[] = [];
  /** Each picture's name in the book, by that in the copy. */
  readonly #pictures = new Map<string, string>();
  readonly #waiting: ZipEntry[] = [];
  #needsStandIn = false;

  constructor(private readonly book: Book) {}

  async *entries(): AsyncGenerator<ZipEntry> {
    const { book } = this;
    yield { name: 'mimetype', content: Buffer.from('application/epub+zip'), isPacked: false };
    yield { name: 'META-INF/container.xml', content: Buffer.from(CONTAINER), isPacked: true };
    let about: About | undefined;
    for await (const page of book.pages()) {
      const { title, language, nodes } = book.read(page, {
        page: ({ id }, anchor) => chapterOf(id) + (anchor ? `#${idFor(anchor)}` : ''),
        anchor: idFor,
        picture: (picture) => this.#pictures.get(picture.name) ?? this.#addPicture(picture),
      });
      const href = sourceOf(page);
      about ??= { id: uuidOf(`${href} ${book.chapters.length}`), title, language: languageOf(language), source: href };
      const source = element('p', [element('a', [text(href)], { href })], { className: ['source'] });
      const whole = element('div', [...nodes, source]);
      tightenLinks(whole);
      const body = markupOf(whole);
      const chapter = xhtmlOf(title, language ? languageOf(language) : about.language, body);
      yield this.#listed(chapterOf(page.id), XHTML, chapter, body.includes('<math ') ? ' properties="mathml"' : '');
      yield* this.#waiting.splice(0);
    }
    if (!about) return;
    const entries = book.chapters.map(({ page, depth }) => ({
      href: chapterOf(page),
      name: book.names.get(page) ?? '',
      depth,
    }));
    if (this.#needsStandIn) yield this.#listed('stand-in.svg', SVG, STAND_IN);
    yield this.#listed('styles.css', 'text/css', STYLES);
    yield this.#listed('nav.xhtml', XHTML, navOf(about, entries), ' properties="nav"');
    yield this.#listed('toc.ncx', 'application/x-dtbncx+xml', ncxOf(about, entries));
    yield { name: 'EPUB/package.opf', content: Buffer.from(packageOf(about, this.#items, entries)), isPacked: true };
  }

  #listed(name: string, type: string, content: string | ZipEntry['content'], more?: string): ZipEntry {
    this.#items.push(itemOf(name, type, more));
    const isPacked = !type.startsWith('image/') || type === SVG;
    return { name: `EPUB/${name}`, content: typeof content === 'string' ? Buffer.from(content) : content, isPacked };
  }

  #addPicture({ name: own, type, content }: Picture): string | undefined {
    if (this.#pictures.size >= MAX_PICTURES)
      throw new UserError(
        `EPUB takes up to ${MAX_PICTURES.toLocaleString('en')} pictures; export a section at a time.`,
        EXIT.usage,
      );
    const bytes = type === SVG ? redrawn(content) : typeof content === 'string' ? chunksOf(content) : content;
    if (!bytes) return undefined;
    const name = `picture-${this.#pictures.size + 1}.${extensionFor(type)}`;
    this.#pictures.set(own, name);
    this.#needsStandIn ||= !KNOWN_TO_ALL.test(type);
    this.#waiting.push(this.#listed(name, type, bytes, KNOWN_TO_ALL.test(type) ? '' : ' fallback="stand-in.svg"'));
    return name;
  }
}

/** The file is opened only when its turn comes. */
async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  yield* fs.createReadStream(file) as AsyncIterable<Buffer>;
}

export async function writeEpub(job: Job): Promise<ExportResult> {
  checkPageCount(job, MAX_PAGES, 'EPUB');
  const book = new Book(job);
  await checkFree(job);
  await book.survey();
  await writeFile(job, zipOf(new Epub(book).entries(), BLANK_SEAL));
  return { target: job.to, written: 1, unchanged: 0, removed: 0, pages: book.chapters.length, warnings: book.warnings };
}
