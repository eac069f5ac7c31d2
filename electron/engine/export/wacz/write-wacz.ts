// A WACZ 1.1.1 archive: one WARC file, its index in packed blocks, the list of pages, and a manifest of them all.
import { createHash } from 'node:crypto';
import path from 'node:path';
import zlib from 'node:zlib';
import { UserError } from '../../../../shared/errors';
import type { ExportResult } from '../../../../shared/export-result';
import { PRODUCT } from '../../../../shared/product';
import { readAddress } from '../../base/route-addresses';
import { titleInText } from '../../links/page-title';
import { answeredItems, answeredMsOf } from '../../mirror/catalog/export-rows';
import { SortedLines } from '../../mirror/catalog/sorted-lines';
import { newRecordId } from '../../warc/warc-file';
import { BLANK_SEAL, checkFree, writeFile } from '../output/output-file';
import { zipOf, type ZipEntry } from '../output/zip-entries';
import { sourceOf } from '../source/copy-reader';
import { readText } from '../source/read-text';
import { withoutSecrets } from '../source/secrets';
import type { Job } from '../source/selection';
import { Tally } from '../tally';
import { answerOf } from './answers';
import { PROVENANCE, infoRecord, responseRecord } from './records';
import { itemsFor } from './section-items';
import { urlKeyOf } from './url-key';

const WARC = 'data.warc.gz';
const INDEX = 'index.cdx.gz';
const LINES_A_BLOCK = 1000;

const sha256 = (bytes: Buffer) => `sha256:${createHash('sha256').update(bytes).digest('hex')}`;
const jsonLine = (value: object) => Buffer.from(`${JSON.stringify(value)}\n`);

interface ListedPage {
  id: string;
  url: string;
  ts: string;
  title: string;
}

class Archive {
  readonly edited = new Tally('file', (cases) => `The archive has ${cases} as changed in the copy, not as sent.`);
  readonly secret = new Tally('URL', (cases) => `What looked like a secret was taken out of ${cases}.`);
  pageCount = 0;
  readonly #index = new SortedLines();
  readonly #blocks = [`!meta 0 ${JSON.stringify({ format: 'cdxj-gzip-1.0', filename: INDEX })}\n`];
  readonly #resources: { name: string; path: string; hash: string; bytes: number }[] = [];
  #main: ListedPage | undefined;

  constructor(
    private readonly job: Job,
    private readonly ids: number[],
  ) {}

  async *entries(): AsyncGenerator<ZipEntry> {
    // A reader asks for ranges of these two, so the ZIP must not pack them again.
    yield this.#listed(`archive/${WARC}`, this.#records(), false);
    yield this.#listed(`indexes/${INDEX}`, this.#indexBlocks(), false);
    yield this.#listed('indexes/index.idx', [Buffer.from(this.#blocks.join(''))], true);
    yield this.#listed('pages/pages.jsonl', this.#pages(), true);
    await this.job.pace.check();
    const manifest = Buffer.from(JSON.stringify(this.#manifest(), null, 2));
    yield { name: 'datapackage.json', content: manifest, isPacked: true };
    const digest = jsonLine({ path: 'datapackage.json', hash: sha256(manifest) });
    yield { name: 'datapackage-digest.json', content: digest, isPacked: true };
  }

  close(): void {
    this.#index.close();
  }

  #manifest(): object {
    return {
      profile: 'data-package',
      wacz_version: '1.1.1',
      title: this.#main?.title,
      description: PROVENANCE,
      created: new Date().toISOString(),
      software: `${PRODUCT.name} ${PRODUCT.version}`,
      mainPageUrl: this.#main?.url,
      mainPageDate: this.#main?.ts,
      resources: this.#resources,
    };
  }

  #listed(name: string, chunks: Iterable<Buffer> | AsyncIterable<Buffer>, isPacked: boolean): ZipEntry {
    const resources = this.#resources;
    async function* content() {
      const hash = createHash('sha256');
      let bytes = 0;
      for await (const chunk of chunks) {
        hash.update(chunk);
        bytes += chunk.length;
        yield chunk;
      }
      resources.push({ name: path.posix.basename(name), path: name, hash: `sha256:${hash.digest('hex')}`, bytes });
    }
    return { name, content: content(), isPacked };
  }

  #dateOf(id: number): string {
    return new Date(answeredMsOf(this.job.copy.db, id) ?? Date.now()).toISOString();
  }

  async *#records(): AsyncGenerator<Buffer> {
    const { copy, pace } = this.job;
    const infoId = newRecordId();
    const info = infoRecord(infoId, WARC);
    yield info;
    let offset = info.length;
    for (const id of this.ids) {
      await pace.advance();
      copy.items.trim();
      const item = copy.items.get(id);
      const answer = answerOf(copy, item);
      if (!answer) continue;
      const { source } = readAddress(item.url);
      const [url, date, start] = [withoutSecrets(source), this.#dateOf(id), offset];
      if (url !== source) this.secret.add(url);
      if (answer.isEdited) this.edited.add(item.file ?? url);
      const { digest, chunks } = await responseRecord(answer, { url, date, infoId });
      for await (const chunk of chunks) {
        offset += chunk.length;
        yield chunk;
        await pace.check();
      }
      const { type: mime, status } = answer;
      const facts = { url, mime, status, digest, length: offset - start, offset: start, filename: WARC };
      this.#index.add(`${urlKeyOf(url)} ${date.replace(/\D/g, '').slice(0, 14)} ${JSON.stringify(facts)}`);
    }
    if (offset === info.length) throw new UserError(`The copy in ${copy.root} has no files to export.`);
  }

  *#indexBlocks(): Generator<Buffer> {
    let offset = 0;
    for (const lines of this.#index.batches(LINES_A_BLOCK)) {
      const block = zlib.gzipSync(`${lines.join('\n')}\n`);
      const place = JSON.stringify({ offset, length: block.length, digest: sha256(block) });
      this.#blocks.push(`${lines[0]?.split(' ', 2).join(' ') ?? ''} ${place}\n`);
      offset += block.length;
      yield block;
    }
  }

  async *#pages(): AsyncGenerator<Buffer> {
    const { copy, selection, pace } = this.job;
    yield jsonLine({ format: 'json-pages-1.0', id: 'pages', title: 'All Pages' });
    for (const id of new Set([...selection.starts, ...selection.pages])) {
      await pace.advance();
      const page = copy.get(id);
      // The file's title, since scripts may have set it.
      const text = page && readText(copy, page);
      if (!page || text === undefined) continue;
      const url = sourceOf(page);
      const listed = { id: `page-${id}`, url, ts: this.#dateOf(id), title: titleInText(text) || url };
      this.#main ??= listed;
      this.pageCount++;
      yield jsonLine(listed);
    }
  }
}

export async function writeWacz(job: Job): Promise<ExportResult> {
  const { copy, selection, pace, to } = job;
  await checkFree(job);
  const ids = selection.scope === 'site' ? answeredItems(copy.db, copy.siteId) : await itemsFor(job);
  pace.begin('writing', ids.length + selection.pages.length);
  const archive = new Archive(job, ids);
  await writeFile(job, zipOf(archive.entries(), BLANK_SEAL)).finally(() => archive.close());
  const warnings = [...archive.edited.warnings, ...archive.secret.warnings];
  return { target: to, written: 1, unchanged: 0, removed: 0, pages: archive.pageCount, warnings };
}
