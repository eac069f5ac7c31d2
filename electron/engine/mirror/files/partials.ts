// Half-done downloads, each with a note of how to ask for the rest.
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { RECORDS } from '../catalog/catalog-file';
import { Patience } from './file-in-use';
import { makeRealFolder } from './folders';

const KEEP_PARTIAL_MS = 30 * 86_400_000;

const resumeNote = z.object({
  url: z.string(),
  /** What If-Range is sent. */
  validator: z.string(),
  total: z.nullable(z.number()),
  /** The first answer's headers that describe the file, which a partial answer need not repeat. */
  headers: z.record(z.string(), z.optional(z.string())),
});
export type ResumeNote = z.infer<typeof resumeNote>;

export class Partials {
  readonly #folder: string;
  readonly #patience = new Patience();
  readonly #resumable = new Set<number>();

  constructor(root: string) {
    this.#folder = path.join(root, RECORDS, 'partial');
    makeRealFolder(this.#folder);
    const names = new Set(fs.readdirSync(this.#folder));
    for (const name of names) {
      const item = parseInt(name);
      const stat = fs.lstatSync(this.fileOf(item), { throwIfNoEntry: false });
      const isUseful = names.has(`${item}.json`) && stat?.isFile() && Date.now() - stat.mtimeMs < KEEP_PARTIAL_MS;
      if (isUseful) this.#resumable.add(item);
      else this.#patience.discard(path.join(this.#folder, name));
    }
  }

  fileOf(item: number): string {
    return path.join(this.#folder, String(item));
  }

  /** The half-done download of this URL, if there is one. */
  find(item: number, url: string): (ResumeNote & { size: number }) | undefined {
    if (!this.#resumable.has(item)) return undefined;
    try {
      const note = resumeNote.parse(JSON.parse(fs.readFileSync(`${this.fileOf(item)}.json`, 'utf8')));
      const { size } = fs.statSync(this.fileOf(item));
      return note.url === url && size > 0 ? { ...note, size } : undefined;
    } catch {
      return undefined;
    }
  }

  note(item: number, note: ResumeNote): void {
    fs.writeFileSync(`${this.fileOf(item)}.json`, JSON.stringify(note), { flag: 'wx' });
    this.#resumable.add(item);
  }

  isResumable(item: number): boolean {
    return this.#resumable.has(item);
  }

  drop(item: number): void {
    this.#resumable.delete(item);
    for (const suffix of ['.json', '']) this.#patience.discard(this.fileOf(item) + suffix);
  }
}
