// Markdown: a folder with a file for each page, or all pages in one file.
import path from 'node:path';
import type { ExportResult } from '../../../../shared/export-result';
import { relativeUrl } from '../../links/convert-links';
import { Book, type Naming } from '../book/book';
import { element, text } from '../book/plain';
import { inBatches } from '../output/batches';
import { fillFolder } from '../output/job-folder';
import { BLANK_SEAL, checkFree, writeFile } from '../output/output-file';
import type { OutputFolder } from '../output/output-folder';
import { checkOutside } from '../output/places';
import { publicName, sourceOf, type CopyReader, type SavedFile } from '../source/copy-reader';
import { checkPageCount, type Job } from '../source/selection';
import { markdownOf } from './to-markdown';

const CONTENTS = 'index.md';
const MAX_PAGES = 100_000;

/** `a.html` becomes `a.md`, unless the copy has a better claim to that name. */
function nameOf(copy: CopyReader, page: SavedFile): string {
  const own = publicName(page);
  const stem = own.replace(/\.html?$/, '');
  const isTaken =
    copy.hasName(`${stem}.md`) || `${stem}.md` === CONTENTS || (own.endsWith('.htm') && copy.hasName(`${own}l`));
  return `${isTaken ? own : stem}.md`;
}

/** JSON's strings are YAML's too. */
const quoted = (value: string) => JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029]/g, ' ');
const fragmentOf = (id: string) => `#${encodeURIComponent(Buffer.from(id).toString())}`;

/** `urlOf` gives the way to a file of the folder. */
function filesFor(
  copy: CopyReader,
  output: OutputFolder,
  urlOf: (name: string) => string,
): Pick<Naming, 'picture' | 'download'> {
  const put = (name: string, content: Buffer | string) => (output.put(name, content), urlOf(name));
  return {
    picture: ({ name, content }) => put(name, content),
    download(file) {
      const full = copy.pathOf(file);
      return full && put(publicName(file), full);
    },
  };
}

function* contentsOf(book: Book, hrefOf: (page: number) => string): Generator<string> {
  for (const { page, depth } of book.chapters)
    yield `${'  '.repeat(depth)}- ${markdownOf([element('a', [text(book.names.get(page) ?? '')], { href: hrefOf(page) })])}`;
}

async function writeFolder(job: Job, book: Book): Promise<ExportResult> {
  const { copy, to, selection } = job;
  checkOutside(to, [copy.root]);
  await book.survey();
  let first: string | undefined;
  const result = await fillFolder(job, to, 'markdown', async (output) => {
    for await (const page of book.pages()) {
      const own = nameOf(copy, page);
      first ??= own;
      const urlOf = (name: string) => relativeUrl(path.posix.dirname(own), name);
      const { title, nodes } = book.read(page, {
        ...filesFor(copy, output, urlOf),
        anchor: (id) => id,
        page: (other, id) =>
          (other.id === page.id && id ? '' : urlOf(nameOf(copy, other))) + (id ? fragmentOf(id) : ''),
      });
      output.put(
        own,
        Buffer.from(`---\ntitle: ${quoted(title)}\nsource: ${quoted(sourceOf(page))}\n---\n\n${markdownOf(nodes)}`),
      );
    }
    const hrefOf = (page: number) => {
      const saved = copy.get(page);
      return relativeUrl('.', saved ? nameOf(copy, saved) : '');
    };
    if (selection.scope !== 'page')
      output.put(CONTENTS, Buffer.concat([Buffer.from('# Contents\n\n'), ...inBatches(contentsOf(book, hrefOf))]));
  });
  return { ...result, target: path.join(to, (selection.scope === 'page' && first) || CONTENTS) };
}

async function writeOneFile(job: Job, book: Book): Promise<ExportResult> {
  const { copy, to } = job;
  const folder = `${path.parse(to).name}_files`;
  checkOutside(to, [copy.root]);
  await checkFree(job);
  await book.survey();
  const anchorOf = (page: number, id?: string) => (id === undefined ? `page-${page}` : `page-${page}-${id}`);
  async function* content(output: OutputFolder) {
    if (book.chapters.length > 1) yield* ['# Contents\n\n', ...contentsOf(book, (page) => `#${anchorOf(page)}`), '\n'];
    for await (const page of book.pages()) {
      const { nodes } = book.read(page, {
        ...filesFor(copy, output, (name) => relativeUrl('.', `${folder}/${name}`)),
        anchor: (id) => anchorOf(page.id, id),
        page: (other, id) => fragmentOf(anchorOf(other.id, id)),
      });
      const href = sourceOf(page);
      const source = element('p', [text('Source: '), element('a', [text(href)], { href })]);
      yield `<a id="${anchorOf(page.id)}"></a>\n\n${markdownOf([...nodes, source])}\n`;
    }
    yield BLANK_SEAL;
  }
  const result = await fillFolder(job, path.join(path.dirname(to), folder), 'markdown', (output) =>
    writeFile(job, content(output)),
  );
  return { ...result, written: result.written + 1, target: to };
}

export async function writeMarkdown(job: Job): Promise<ExportResult> {
  checkPageCount(job, MAX_PAGES, 'Markdown');
  const book = new Book(job);
  const result = await (/\.(md|markdown)$/i.test(job.to) ? writeOneFile : writeFolder)(job, book);
  return { ...result, pages: book.chapters.length, warnings: [...result.warnings, ...book.warnings] };
}
