// A copy's past: its runs, the versions of a page, and what differs between two runs.
import fs from 'node:fs';
import type { Difference, History, PageVersion, PastRun } from '../../../shared/history';
import { splice } from '../links/splice';
import { fileAt, itemsTouchedBetween, undoAt, type PastFile } from '../mirror/catalog/as-of';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { Database } from '../mirror/catalog/database';
import { Items, type Item } from '../mirror/catalog/items';
import { listSteps, oldestKnownStep } from '../mirror/catalog/steps';
import { checksumOf } from '../mirror/files/checksum';
import { PastFiles, checkRunIsKnown } from '../mirror/versions/past-files';
import { budgetOf, keptBytesOf } from '../mirror/versions/room';
import { findItem } from './find-item';

const MOST_READ_BYTES = 32 * 1024 * 1024;

export interface PastContent {
  bytes: Buffer;
  type: string;
  charset: string | null;
  encoding: string | null;
}

/** A run that does not exist, or of which nothing is known any more, is a UserError. Run 0 is the empty folder. */
export interface Past {
  runs(): PastRun[];
  /** By URL. A URL that only shares another's file is left out. */
  differences(fromRun: number, toRun: number): Iterable<Difference>;
  /** Of one URL or, if it had a file in neither run, of where it leads. Undefined if there is none. */
  difference(url: string, fromRun: number, toRun: number): Difference | undefined;
  /** Known without reading the file. Null if it was absent. */
  sizeAt(url: string, run: number): number | null;
  /** What a reader saw, with its links as the site wrote them. Undefined if it was absent, is not kept or is too large. */
  contentAt(url: string, run: number): PastContent | undefined;
}

const isSameContent = (a: PastFile | undefined, b: PastFile | undefined) =>
  a?.size === b?.size && a?.checksum === b?.checksum && a?.type === b?.type;

const fileOf = (db: Database, item: number, run: number) => (run === 0 ? undefined : fileAt(db, item, run));

function* differencesOf(db: Database, fromRun: number, toRun: number): Generator<Difference> {
  for (const { id } of itemsTouchedBetween(db, Math.min(fromRun, toRun), Math.max(fromRun, toRun))) {
    const [from, to] = [fileOf(db, id, fromRun), fileOf(db, id, toRun)];
    const shown = to ?? from;
    if (!shown || isSameContent(from, to) || (from?.writer !== id && to?.writer !== id)) continue;
    yield { url: shown.url, change: !from ? 'new' : to ? 'changed' : 'removed', file: shown.file, type: shown.type };
  }
}

function differenceOf(db: Database, chain: Item[], fromRun: number, toRun: number): Difference | undefined {
  for (const { id } of chain) {
    const [from, to] = [fileOf(db, id, fromRun), fileOf(db, id, toRun)];
    const shown = to ?? from;
    if (!shown) continue;
    const change = !from ? 'new' : to ? 'changed' : 'removed';
    return isSameContent(from, to) ? undefined : { url: shown.url, change, file: shown.file, type: shown.type };
  }
  return undefined;
}

function contentOf(db: Database, files: PastFiles, was: PastFile, run: number): PastContent | undefined {
  const content = was.diskSize <= MOST_READ_BYTES ? files.open(was) : undefined;
  if (content === undefined || (typeof content === 'string' && fs.statSync(content).size !== was.diskSize))
    return undefined;
  const written = typeof content === 'string' ? fs.readFileSync(content) : content;
  if (checksumOf(written) !== was.diskChecksum) return undefined;
  const { type, charset, encoding } = was;
  return { bytes: splice(written, undoAt(db, was.writer, run)).bytes, type, charset, encoding };
}

/** `past` lasts until `read` is done. */
export const withPast = <T>(folder: string, read: (past: Past) => T | Promise<T>): Promise<T> =>
  readCatalog(folder, (db) => {
    const [items, files] = [new Items(db, 0, 0), new PastFiles(db, folder)];
    const check = (run: number) => run === 0 || checkRunIsKnown(db, folder, run);
    return read({
      runs: () => listSteps(db),
      differences(fromRun, toRun) {
        [fromRun, toRun].forEach(check);
        return differencesOf(db, fromRun, toRun);
      },
      difference(url, fromRun, toRun) {
        [fromRun, toRun].forEach(check);
        const item = findItem(items, url);
        return item && differenceOf(db, items.chain(item), fromRun, toRun);
      },
      sizeAt(url, run) {
        items.trim();
        const item = findItem(items, url);
        return (item && fileOf(db, item.id, run)?.size) ?? null;
      },
      contentAt(url, run) {
        items.trim();
        const item = run >= oldestKnownStep(db) ? findItem(items, url) : undefined;
        const was = item && fileOf(db, item.id, run);
        return was && contentOf(db, files, was, run);
      },
    });
  });

export const readHistory = (folder: string): Promise<History> =>
  readCatalog(folder, (db) => ({ runs: listSteps(db), keptBytes: keptBytesOf(db), budgetBytes: budgetOf(db) }));

function versionsOf(db: Database, files: PastFiles, item: number): PageVersion[] {
  const versions: PageVersion[] = [];
  const oldest = oldestKnownStep(db);
  let before: PastFile | undefined;
  for (const { run, startedMs } of listSteps(db).filter((step) => step.run >= oldest)) {
    const was = fileAt(db, item, run);
    if (!isSameContent(before, was)) {
      const isKept = was !== undefined && files.has(was);
      versions.push({ run, startedMs, file: was?.file ?? null, bytes: was?.size ?? 0, isCurrent: false, isKept });
    }
    before = was;
  }
  return versions.map((version, at) => ({ ...version, isCurrent: at === versions.length - 1 }));
}

/** The oldest first. For a URL that has only ever redirected, those of its target. Undefined if it was never seen. */
export const readVersions = (folder: string, url: string): Promise<PageVersion[] | undefined> =>
  readCatalog(folder, (db) => {
    const [items, files] = [new Items(db, 0, 0), new PastFiles(db, folder)];
    const item = findItem(items, url);
    const lists = item && items.chain(item).map(({ id }) => versionsOf(db, files, id));
    return lists && (lists.find((versions) => versions.length > 0) ?? []);
  });
