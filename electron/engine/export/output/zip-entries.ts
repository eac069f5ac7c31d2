import { Readable } from 'node:stream';
import { BLANK_SEAL } from './output-file';
import { ZipArchive } from './zip-archive';

export interface ZipEntry {
  name: string;
  content: Buffer | AsyncIterable<Buffer>;
  isPacked: boolean;
}

/** An archive that takes each entry only once the one before has been read. It ends in a blank seal. */
export async function* zipOf(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Buffer> {
  const archive = new ZipArchive({ forceLocalTime: true, comment: BLANK_SEAL });
  const add = ({ name, content, isPacked }: ZipEntry) =>
    new Promise<void>((resolve, reject) => {
      const source = Buffer.isBuffer(content) ? content : Readable.from(content, { objectMode: false });
      if (!Buffer.isBuffer(source)) source.on('error', reject);
      archive.entry(source, { name, store: !isPacked, mode: 0o644 }, (error) => (error ? reject(error) : resolve()));
    });
  async function fill() {
    for await (const entry of entries) {
      if (archive.destroyed) return;
      await add(entry);
      if (archive.writableNeedDrain) await new Promise((resolve) => archive.once('drain', resolve));
    }
    archive.finalize();
  }
  fill().catch((error: unknown) => archive.destroy(error as Error));
  yield* archive as AsyncIterable<Buffer>;
}
