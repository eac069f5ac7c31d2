// A folder that is open for one run: its lock, its catalog and its files.
import fs from 'node:fs';
import path from 'node:path';
import { UserError, codeOf, fileFault, messageOf } from '../../../shared/errors';
import { keptChoices } from '../../../shared/options/former-ways';
import type { OptionName, Options } from '../../../shared/options/schema';
import { RECORDS, checkCatalogVersion, closeCatalog, openCatalog, setCatalogAside } from './catalog/catalog-file';
import { Checks } from './catalog/checks';
import { Copies } from './catalog/copies';
import { isDamage, type Database } from './catalog/database';
import { Faces } from './catalog/faces';
import { Items, hasItems } from './catalog/items';
import { Needs } from './catalog/needs';
import { beginRun, siteWith } from './catalog/sites';
import { Visits } from './catalog/visits';
import { Disk } from './files/disk';
import { makeRealFolder } from './files/folders';
import { Partials } from './files/partials';
import { lockFolder } from './folder-lock';
import { Names } from './naming/names';
import { Keeper } from './versions/keeper';
import { removeLeftovers } from './versions/leftovers';
import { clearIfFull } from './versions/room';

/** Explains an error of the disk or the catalog in one sentence. */
export function folderFault(folder: string, error: unknown): string {
  if (error instanceof UserError) return error.message;
  if (isDamage(error))
    return `The catalog of ${folder} is damaged and was set aside; the files are kept, and the next run rebuilds it.`;
  const message = messageOf(error);
  if (/disk is full/.test(message)) return `Cannot write to ${folder}: the disk is full.`;
  if (/readonly database|unable to open database/.test(message))
    return `Cannot write to ${folder}: it is read-only, or has been removed.`;
  if (codeOf(error) === 'ENOENT') return `Cannot write to ${folder}: it has been removed, or its disk is not there.`;
  const isDisk = error instanceof Error && ('syscall' in error || message.includes('disk I/O'));
  return isDisk ? `Cannot write to ${folder}: ${fileFault(error)}.` : `Sitesip met a fault of its own: ${message}.`;
}

/** Returns whether the folder had to be made. */
function prepareRecords(root: string): boolean {
  const isNew = fs.mkdirSync(root, { recursive: true }) !== undefined;
  const records = path.join(root, RECORDS);
  makeRealFolder(records);
  const link = fs.readdirSync(records, { withFileTypes: true }).find((entry) => entry.isSymbolicLink());
  if (link) makeRealFolder(path.join(records, link.name));
  checkCatalogVersion(root);
  return isNew;
}

/** After a crash, or a run that met files in use. It is also the second half of a restore. */
export function recoverPending(parts: Pick<Mirror, 'db' | 'disk' | 'copies' | 'items' | 'keeper'>): string[] {
  const { db, disk, copies, items, keeper } = parts;
  keeper.keepBeforeRecovery();
  removeLeftovers(db, disk);
  return disk.pending.recover((id) => {
    const copy = copies.get(id);
    const file = copy && items.get(id).file;
    return copy && file ? { ...copy, file } : undefined;
  });
}

export class Mirror {
  readonly db: Database;
  readonly disk: Disk;
  readonly partials: Partials;
  readonly names: Names;
  readonly copies: Copies;
  readonly faces: Faces;
  readonly items: Items;
  readonly visits: Visits;
  readonly needs: Needs;
  readonly checks: Checks;
  readonly keeper: Keeper;
  readonly resumed: boolean;
  /** The run's options, with what the site keeps of its own. */
  readonly options: Options;
  /** The site's documents were searched for fewer links than are now wanted, and must be read again. */
  readonly findsMoreNow: boolean;
  /** Where a damaged catalog was put. */
  readonly aside: string | undefined;
  /** Files that were in use during an earlier run, and have now been replaced. */
  readonly freed: string[];
  readonly #closers: (() => void)[] = [];

  /** For the `unchosen` options, a site that was copied before keeps its own values. */
  constructor(
    readonly root: string,
    starts: string[],
    options: Options,
    remembered: Options,
    unchosen: OptionName[] = [],
    keepsVersions = true,
  ) {
    try {
      const isNew = prepareRecords(root);
      this.#closers.push(lockFolder(root));
      const wasFull = clearIfFull(root);
      const { db, aside } = openCatalog(root);
      this.#closers.push(() => closeCatalog(db));
      this.db = db;
      this.aside = aside;
      this.disk = new Disk(root, options.umask);
      if (isNew) this.disk.setMode(root, 0o777);
      // The catalog tells much of what a private copy holds.
      this.disk.setMode(path.join(root, RECORDS), 0o755);
      this.partials = new Partials(root);
      this.names = new Names(db, this.disk);
      this.copies = new Copies(db);
      this.faces = new Faces(db);
      if (!hasItems(db)) this.names.restore();
      const before = siteWith(db, starts)?.options ?? {};
      const kept = keptChoices(before, options, unchosen);
      this.options = { ...options, ...kept };
      this.findsMoreNow = this.options.scriptLinks && before.scriptLinks === false;
      const { site, run, resumed } = beginRun(db, starts, this.options, { ...remembered, ...kept });
      this.items = new Items(db, site, run);
      this.visits = new Visits(db, site, run);
      this.needs = new Needs(db, site, run);
      this.checks = new Checks(db, site, run);
      this.resumed = resumed;
      this.keeper = new Keeper(db, this.disk);
      this.freed = recoverPending(this);
      this.keeper.beginRun({ run, resumed, keepsVersions, wasFull });
    } catch (error) {
      this.close(error);
      throw new UserError(folderFault(root, error));
    }
  }

  /**
   * The catalog goes first, so that whenever the process dies, every file in the copy is one that it knows. A power cut
   * can still take the commit back, but not the ledger's lines. What the files replace is kept before either.
   */
  commit(): void {
    this.keeper.keepReplaced();
    this.disk.ledger.write();
    this.keeper.commit();
    this.disk.publish();
    this.keeper.makeRoom();
  }

  /** `fault` is the error that ended the run, if one did. */
  close(fault?: unknown): void {
    const [unlock, close] = this.#closers.splice(0);
    try {
      close?.();
      if (unlock && isDamage(fault)) setCatalogAside(this.root);
    } finally {
      unlock?.();
    }
  }
}
