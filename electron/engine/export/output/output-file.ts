// An export that is one file. It ends in a seal with its checksum, which tells it from a file of the user's, and from
// one that the user has changed.
import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { EXIT, UserError } from '../../../../shared/errors';
import { RECORDS } from '../../mirror/catalog/catalog-file';
import { Checksum } from '../../mirror/files/checksum';
import { Patience } from '../../mirror/files/file-in-use';
import type { Job } from '../source/selection';
import { isWithin } from './places';

const sealOf = (checksum: number) => `<!-- Exported by Sitesip ${checksum.toString(16).padStart(14, '0')} -->\n`;

/** What the content must end in: as a comment of HTML, of Markdown or of a ZIP archive. */
export const BLANK_SEAL = sealOf(0);

/** The seal that the file should have. */
async function dueSeal(file: string, size: number): Promise<string> {
  const checksum = new Checksum();
  for await (const chunk of fs.createReadStream(file, { end: size - BLANK_SEAL.length - 1 }))
    checksum.add(chunk as Buffer);
  return sealOf(checksum.value);
}

async function isOwn(file: string, stats: fs.Stats): Promise<boolean> {
  if (!stats.isFile() || stats.size <= BLANK_SEAL.length) return false;
  let seal = '';
  for await (const chunk of fs.createReadStream(file, { start: stats.size - BLANK_SEAL.length })) seal += String(chunk);
  return seal.startsWith(BLANK_SEAL.slice(0, 24)) && seal === (await dueSeal(file, stats.size));
}

/** Call it before the work, so that a refusal comes at once. */
export async function checkFree({ to, copy }: Pick<Job, 'to' | 'copy'>): Promise<void> {
  const refuse = (why: string) => new UserError(`${to} ${why}; choose another name.`, EXIT.usage);
  if (isWithin(to, path.join(copy.root, RECORDS))) throw refuse('is part of the copy');
  const stats = fs.lstatSync(to, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw refuse('is a folder');
  if (stats && !(await isOwn(to, stats)))
    throw refuse('was not written by an export, or was changed since, and is left as it is');
}

/** An earlier export of that name is replaced only by a whole new one. */
export async function writeFile(job: Job, content: AsyncIterable<Buffer | string>): Promise<void> {
  const { to, pace } = job;
  const temporary = `${to}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(to), { recursive: true });
  const fd = fs.openSync(temporary, 'wx');
  try {
    await pipeline(Readable.from(content, { objectMode: false }), fs.createWriteStream('', { fd }));
    const { size } = fs.statSync(temporary);
    const file = await fs.promises.open(temporary, 'r+');
    await file.write(await dueSeal(temporary, size), size - BLANK_SEAL.length).finally(() => file.close());
    // The work may have taken long.
    await checkFree(job);
    await pace.check();
    if (!new Patience().attempt(() => fs.renameSync(temporary, to)))
      throw new UserError(`Cannot write ${to}: another program has it open, or it is protected.`);
  } finally {
    await fs.promises.rm(temporary, { force: true }).catch(() => undefined);
  }
}
