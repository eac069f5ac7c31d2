// Streams a copy into one ZIP archive.
import fs from 'node:fs';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { UserError, fileFault } from '../../../shared/errors';
import type { ExportProgress, ExportResult } from '../../../shared/export-result';
import { Patience } from '../mirror/files/file-in-use';
import { readCopy, shortfallOf, type Copy, type ExportRequest } from './copy-files';
import { FRONT_PAGE, frontPage } from './front-page';
import { zipOf, type ZipEntry } from './output/zip-entries';
import { Pace } from './pace';

const IN_MEMORY_BYTES = 1024 * 1024;
/** A deflater takes longer to set up than a file this small takes to store. */
const LEAST_PACKED_BYTES = 200;
const PACKED_ALREADY = /^(audio|video)\/|^image\/(?!svg|bmp)|woff|zip|compressed|x-xz|x-bzip|zstd|rar/;

/** Opened only once it is read, so that an export that stops leaves no file open. */
async function* piecesOf(file: string): AsyncGenerator<Buffer> {
  yield* fs.createReadStream(file, { highWaterMark: IN_MEMORY_BYTES }) as AsyncIterable<Buffer>;
}

async function* entriesOf({ root, files, starts }: Copy, pace: Pace): AsyncGenerator<ZipEntry> {
  pace.begin('writing', files.length);
  if (!files.some(({ file }) => file.toLowerCase() === FRONT_PAGE))
    yield { name: FRONT_PAGE, content: Buffer.from(frontPage(starts)), isPacked: true };
  for (const { file, type } of files) {
    const full = path.join(root, file);
    const { size, mtime } = fs.statSync(full);
    const content = size <= IN_MEMORY_BYTES ? fs.readFileSync(full) : piecesOf(full);
    const isPacked = size >= LEAST_PACKED_BYTES && !PACKED_ALREADY.test(type ?? '');
    yield { name: file, content, isPacked, date: mtime };
    await pace.advance();
  }
}

const writeArchive = (copy: Copy, output: Writable, pace: Pace): Promise<void> =>
  pipeline(zipOf(entriesOf(copy, pace)), output, { signal: pace.signal });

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
