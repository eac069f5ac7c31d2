// A plain list of what Sitesip has written: file, URL, size and checksum. It is on the disk itself before the files take
// their names, so they are known for Sitesip's even where the catalog has lost its last commits, or is lost altogether.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../../../../shared/errors';
import { RECORDS } from '../catalog/catalog-file';
import type { DiskFacts } from '../catalog/copies';
import { Patience } from './file-in-use';

type Content = Pick<DiskFacts, 'diskSize' | 'diskChecksum'>;

const CHUNK_BYTES = 1024 * 1024;
const NEWLINE = 0x0a;
/** The present one, and the one that a power cut could bring back. */
const KEPT_VERSIONS = 2;
/** Far more than two lines take. */
const TIDY_ABOVE = { bytes: 1024 * 1024, bytesAFile: 1000 };

/** A number takes a tenth of the memory that its text would. */
const keyOf = (text: string) => hash('sha1', text, 'buffer').readUIntBE(0, 6);
const contentOf = ({ diskSize, diskChecksum }: Content) => `${diskSize}\t${diskChecksum}`;

export class Ledger {
  readonly #file: string;
  readonly #patience = new Patience();
  #unwritten = '';
  #hasWritten = false;
  /** Read when it is first needed, which most runs never do. */
  #keys: Set<number> | undefined;

  constructor(root: string) {
    this.#file = path.join(root, RECORDS, 'files.tsv');
  }

  add(file: string, url: string, content?: Content): void {
    this.#append(content ? `${file}\t${url}\t${contentOf(content)}` : `${file}\t${url}`);
  }

  release(file: string): void {
    this.#append(`${file}\t`);
  }

  /** Whether Sitesip has taken this name, and not given it up. */
  hasName(file: string): boolean {
    return this.#readKeys().has(keyOf(file));
  }

  /** Whether Sitesip once wrote just this under the name. */
  hasContent(file: string, content: Content): boolean {
    return this.#readKeys().has(keyOf(`${file}\t${contentOf(content)}`));
  }

  /** Each name with its URL, which is empty if the name was given up. */
  urls(): Map<string, string> {
    const urls = new Map<string, string>();
    for (const line of this.#lines()) {
      const [file = '', url = ''] = line.split('\t', 2);
      urls.set(file, url);
    }
    return urls;
  }

  /** Returns once the lines are on the disk itself. */
  write(): void {
    if (!this.#unwritten) return;
    const fd = this.#patience.insist(() => fs.openSync(this.#file, 'a+'));
    try {
      if (!this.#hasWritten && isTorn(fd)) fs.writeSync(fd, '\0\n');
      fs.writeFileSync(fd, this.#unwritten);
      sync(fd);
    } finally {
      fs.closeSync(fd);
    }
    this.#unwritten = '';
    this.#hasWritten = true;
  }

  /** Drops the old versions' lines once they make up most of the list. */
  tidy(countFiles: () => number): void {
    const size = this.#hasWritten ? fs.statSync(this.#file).size : 0;
    if (size < TIDY_ABOVE.bytes || size < countFiles() * TIDY_ABOVE.bytesAFile) return;
    const left = new Map<number, number>();
    const keyIn = (line: string) => keyOf(line.slice(0, line.indexOf('\t')));
    for (const line of this.#lines()) left.set(keyIn(line), (left.get(keyIn(line)) ?? 0) + 1);
    const fd = fs.openSync(`${this.#file}.new`, 'w');
    try {
      for (const line of this.#lines()) {
        const count = left.get(keyIn(line)) ?? 0;
        left.set(keyIn(line), count - 1);
        if (count <= KEPT_VERSIONS) fs.writeSync(fd, `${line}\n`);
      }
      sync(fd);
    } finally {
      fs.closeSync(fd);
    }
    this.#patience.attempt(() => fs.renameSync(`${this.#file}.new`, this.#file));
  }

  #append(line: string): void {
    this.#unwritten += `${line}\n`;
    if (this.#keys) remember(this.#keys, line);
  }

  #readKeys(): Set<number> {
    if (this.#keys) return this.#keys;
    const keys = (this.#keys = new Set());
    for (const line of this.#lines()) remember(keys, line);
    for (const line of this.#unwritten.split('\n')) remember(keys, line);
    return keys;
  }

  /** Without any that a power cut has torn. */
  *#lines(): Generator<string> {
    if (!fs.existsSync(this.#file)) return;
    const fd = fs.openSync(this.#file, 'r');
    try {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      for (let at = 0, read; (read = fs.readSync(fd, chunk, 0, CHUNK_BYTES, at)) > 0;) {
        const end = chunk.lastIndexOf(NEWLINE, read - 1);
        if (end > 0) yield* chunk.toString('utf8', 0, end).split('\n').filter(isWhole);
        at += end < 0 ? read : end + 1;
      }
    } finally {
      fs.closeSync(fd);
    }
  }
}

const isWhole = (line: string) => line.includes('\t') && !line.includes('\0');

export function sync(fd: number): void {
  try {
    fs.fdatasyncSync(fd);
  } catch (error) {
    // Some network and FUSE file systems have no way to.
    if (!/^(EINVAL|ENOTSUP|ENOSYS)$/.test(codeOf(error))) throw error;
  }
}

function isTorn(fd: number): boolean {
  const [{ size }, last] = [fs.fstatSync(fd), Buffer.alloc(1)];
  return size > 0 && fs.readSync(fd, last, 0, 1, size - 1) === 1 && last[0] !== NEWLINE;
}

function remember(keys: Set<number>, line: string): void {
  const [file = '', url, ...content] = line.split('\t');
  if (url) keys.add(keyOf(file));
  else keys.delete(keyOf(file));
  if (content.length > 0) keys.add(keyOf([file, ...content].join('\t')));
}
