// The full-text index of a folder. It is made from the copy alone, so a damaged one is remade.
import fs from 'node:fs';
import path from 'node:path';
import { RECORDS } from '../../mirror/catalog/catalog-file';
import { Database, isDamage } from '../../mirror/catalog/database';
import { makeRealFolder } from '../../mirror/files/folders';

/** A row of `pages` has the rowid of its item in the catalog. The version is in the file's name. */
const SCHEMA = `
  PRAGMA synchronous = OFF;
  CREATE TABLE IF NOT EXISTS stamps (item INTEGER PRIMARY KEY, stamp TEXT NOT NULL);
  CREATE VIRTUAL TABLE IF NOT EXISTS pages
    USING fts5(title, text, url UNINDEXED, file UNINDEXED, tokenize = 'unicode61 remove_diacritics 2');`;

const GAP = '\u200b';

/** Scripts that put no spaces between words are indexed letter by letter, so that any run of letters is a phrase. */
export const withGaps = (text: string): string =>
  text.replace(/[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]/g, `${GAP}$&${GAP}`);
export const withoutGaps = (text: string): string => text.replaceAll(GAP, '');

export const indexFile = (folder: string): string => path.join(folder, RECORDS, 'search-1.sqlite');

async function useFile<T>(file: string, use: (index: Database) => Promise<T>): Promise<T> {
  const index = new Database(file, { timeout: 30_000 });
  try {
    index.exec(SCHEMA);
    return await use(index);
  } finally {
    index.close();
  }
}

function canWrite(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export async function withIndex<T>(folder: string, use: (index: Database) => Promise<T>): Promise<T> {
  const file = indexFile(folder);
  makeRealFolder(path.dirname(file));
  // A copy on a read-only disk is indexed anew for each search.
  if (!canWrite(path.dirname(file))) return useFile(':memory:', use);
  if (fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) fs.rmSync(file);
  try {
    return await useFile(file, use);
  } catch (error) {
    if (!isDamage(error)) throw error;
    for (const suffix of ['-journal', '']) fs.rmSync(file + suffix, { force: true });
    return useFile(file, use);
  }
}
