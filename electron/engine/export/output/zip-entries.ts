import { Readable } from 'node:stream';
import { ZipArchive } from './zip-archive';

export interface ZipEntry {
  name: string;
  content: Buffer | AsyncIterable<Buffer>;
  isPacked: boolean;
  date?: Date;
}

/** An archive that takes each entry only once the one before has been read. It ends in `comment`. */
export async function* zipOf(entries: AsyncIterable<ZipEntry>, comment?: string): AsyncGenerator<Buffer> {
  // An unzip program reads an entry's time as local.
  const archive = new ZipArchive({ forceLocalTime: true, comment });
  const add = ({ name, content, isPacked, date }: ZipEntry) =>
    new Promise<void>((resolve, reject) => {
      const source = Buffer.isBuffer(content) ? content : Readable.from(content, { objectMode: false });
      if (!Buffer.isBuffer(source)) source.on('error', reject);
      // With no mode the entry claims to be from DOS, and unzip then misreads a name in UTF-8.
      const details = { name, date, store: !isPacked, mode: 0o644 };
      archive.entry(source, details, (error) => (error ? reject(error) : resolve()));
    });
  async function fill() {
    for await (const entry of entries) {
      if (archive.destroyed) return;
      await add(entry);
      // The library does not wait for a slow reader between entries.
      if (archive.writableNeedDrain) await new Promise((resolve) => archive.once('drain', resolve));
    }
    archive.finalize();
  }
  fill().catch((error: unknown) => archive.destroy(error as Error));
  yield* archive as AsyncIterable<Buffer>;
}
