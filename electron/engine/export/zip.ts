// Streams a copy into one ZIP archive.
import fs from 'node:fs';
import path from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { UserError, fileFault } from '../../../shared/errors';
import type { ExportProgress, ExportResult } from '../../../shared/export-result';
import { Patience } from '../mirror/files/file-in-use';
import { readCopy, shortfallOf, type Copy, type ExportRequest } from './copy-files';
import { FRONT_PAGE, frontPage } from './front-page';
import { ZipArchive } from './output/zip-archive';
import { Pace } from './pace';

const IN_MEMORY_BYTES = 1024 * 1024;
/** A deflater takes longer to set up than a file this small takes to store. */
const LEAST_PACKED_BYTES = 200;
const PACKED_ALREADY = /^(audio|video)\/|^image\/(?!svg|bmp)|woff|zip|compressed|x-xz|x-bzip|zstd|rar/;

async function addFiles(archive: ZipArchive, { root, files, starts }: Copy, pace: Pace): Promise<void> {
  pace.begin('writing', files.length);
  const add = (source: Buffer | Readable, name: string, date: Date, store: boolean) =>
    new Promise<void>((resolve, reject) => {
      if (!Buffer.isBuffer(source)) source.on('error', reject);
      // With no mode the entry claims to be from DOS, and unzip then misreads a name in UTF-8.
      archive.entry(source, { name, date, store, mode: 0o644 }, (error) => (error ? reject(error) : resolve()));
    });
  if (!files.some(({ file }) => file.toLowerCase() === FRONT_PAGE))
    await add(Buffer.from(frontPage(starts)), FRONT_PAGE, new Date(), false);
  for (const { file, type } of files) {
    if (archive.destroyed) return;
    const full = path.join(root, file);
    const { size, mtime } = fs.statSync(full);
    const source =
      size <= IN_MEMORY_BYTES ? fs.readFileSync(full) : fs.createReadStream(full, { highWaterMark: IN_MEMORY_BYTES });
    await add(source, file, mtime, size < LEAST_PACKED_BYTES || PACKED_ALREADY.test(type ?? ''));
    // The library does not wait for a slow reader between entries.
    if (archive.writableNeedDrain) await new Promise((resolve) => archive.once('drain', resolve));
    await pace.advance();
  }
  archive.finalize();
}

async function writeArchive(copy: Copy, output: Writable, pace: Pace): Promise<void> {
  // An unzip program reads an entry's time as local.
  const archive = new ZipArchive({ forceLocalTime: true });
  addFiles(archive, copy, pace).catch((error: unknown) => archive.destroy(error as Error));
  await pipeline(archive, output, { signal: pace.signal });
}

const resultOf = (copy: Copy, target: string): ExportResult => ({
  target,
  written: copy.files.length,
  unchanged: 0,
  removed: 0,
  ...shortfallOf(copy),
});

export async function streamZip(
  request: ExportRequest,
  output: Writable,
  signal: AbortSignal,
  onProgress?: (progress: ExportProgress) => void,
): Promise<ExportResult> {
  const copy = await readCopy(request);
  await writeArchive(copy, output, new Pace(signal, onProgress));
  return resultOf(copy, '');
}

/** An earlier archive of that name is replaced only by a whole new one. */
export async function exportZip(request: ExportRequest & { file: string }, pace: Pace): Promise<ExportResult> {
  const { file } = request;
  const copy = await readCopy(request);
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const own = fs.existsSync(file)
      ? path.relative(copy.root, fs.realpathSync.native(file)).replaceAll(path.sep, '/')
      : '';
    if (own.startsWith('.sitesip/') || copy.inUse.includes(own) || copy.files.some((each) => each.file === own))
      throw new Error('it is part of the copy');
    await writeArchive(copy, fs.createWriteStream(temporary), pace);
    if (!new Patience().attempt(() => fs.renameSync(temporary, file)))
      throw new Error(
        fs.statSync(file).isFile() ? 'another program has it open, or it is protected' : 'it is a folder',
      );
    return resultOf(copy, file);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true }).catch(() => undefined);
    throw new UserError(pace.signal.aborted ? 'The export was stopped.' : `Cannot write ${file}: ${fileFault(error)}.`);
  }
}
