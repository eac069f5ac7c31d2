// Decides what a restore does with each file, and changes nothing.
import fs from 'node:fs';
import path from 'node:path';
import { NOW, fileAt, fileNameAt, isSameFile, ownFileAt, type PastFile } from '../catalog/as-of';
import type { Database } from '../catalog/database';
import { versionOf } from '../catalog/kept-files';
import { NameTable } from '../catalog/name-table';
import { isOwnState, type Disk } from '../files/disk';
import { stampOf } from '../files/pending-files';
import { nameKey } from '../naming/file-names';

export interface Change {
  /** The file that the item wrote as of then, and as of now. */
  was: PastFile | undefined;
  now: PastFile | undefined;
  /** The content to write, and the stamp of what may be overwritten. Absent if the file is in place. */
  write?: { name: string; stamp: string };
}

export interface Plan {
  changes: Map<number, Change>;
  /** The files that can't be put back. Their items stay as they are. */
  skipped: { file: string; cause: string }[];
}

const NOT_KEPT = 'its content was not kept, as it had been edited or deleted';
const NO_RECORD = 'its record was lost with a damaged catalog';
const IN_THE_WAY = 'something else has its name';

class Planner implements Plan {
  readonly changes = new Map<number, Change>();
  readonly skipped: Plan['skipped'] = [];
  readonly #names: NameTable;
  /** The items that share a file as of then, with its writer. */
  readonly #twins = new Map<number, number>();

  constructor(
    private readonly db: Database,
    private readonly disk: Disk,
    items: number[],
    step: number,
  ) {
    this.#names = new NameTable(db);
    for (const item of items) {
      const was = fileAt(db, item, step);
      const unrecorded = was ? undefined : fileNameAt(db, item, step);
      if (unrecorded !== undefined) {
        if (ownFileAt(db, item, NOW)) this.skipped.push({ file: unrecorded, cause: NO_RECORD });
        continue;
      }
      if (was && was.writer !== item) this.#twins.set(item, was.writer);
      this.changes.set(item, { was: was?.writer === item ? was : undefined, now: ownFileAt(db, item, NOW) });
    }
    const asked = new Set(items);
    // An item that stays may hold a name or a content that another was counting on.
    for (let size = -1; size !== this.changes.size;) {
      size = this.changes.size;
      for (const [item, change] of this.changes) {
        const cause = change.was && this.#settle(change, change.was);
        const writer = this.#twins.get(item) ?? item;
        if (cause) this.skipped.push({ file: change.was?.file ?? '', cause });
        if (cause ?? (asked.has(writer) && !this.changes.has(writer))) this.changes.delete(item);
      }
    }
  }

  /** Returns why the file can't be put back, if it can't. */
  #settle(change: Change, was: PastFile): string | undefined {
    const { db, disk } = this;
    const { file } = was;
    const holder = this.#names.get(nameKey(file))?.item ?? undefined;
    if (holder !== undefined && !this.changes.has(holder)) return IN_THE_WAY;
    const held = holder === undefined ? undefined : this.changes.get(holder)?.now;
    const stat = disk.stat(file);
    if (!this.#hasWayTo(file) || (stat && !stat.isFile() && !this.#willBeGone(file))) return IN_THE_WAY;
    change.write = undefined;
    let stamp = 'none';
    if (stat?.isFile() && (!held || held.file === file)) {
      const state = held ? disk.stateOf(file, held) : disk.stateByContent(file, stat.size, was);
      if (state === 'intact' && (!held || isSameFile(held, was))) return undefined;
      // No run has changed it, so the user's edit is not in the way.
      if (state === 'altered' && isSameFile(held, was)) return undefined;
      if (holder === undefined && !isOwnState(state)) return IN_THE_WAY;
      stamp = isOwnState(state) ? stampOf(stat) : 'edited';
    }
    const version = versionOf(db, was);
    if (version) change.write = { name: version.name, stamp };
    return version || isSameFile(change.now, was) ? undefined : NOT_KEPT;
  }

  #hasWayTo(file: string): boolean {
    const folder = path.posix.dirname(file);
    if (folder === '.') return true;
    return this.#hasWayTo(folder) && (this.disk.stat(folder)?.isDirectory() !== false || this.#willBeGone(folder));
  }

  /** Whether the restore itself takes out this file, or all that is in this folder. */
  #willBeGone(name: string): boolean {
    if (this.disk.stat(name)?.isDirectory()) {
      const inside = fs.readdirSync(this.disk.pathOf(name));
      return inside.length > 0 && inside.every((each) => this.#willBeGone(`${name}/${each}`));
    }
    const { was, now } = this.changes.get(this.#names.get(nameKey(name))?.item ?? 0) ?? {};
    return now?.file === name && was?.file !== name && this.disk.stateOf(name, now) === 'intact';
  }
}

/** For giving these items the files that they had as of `step`. */
export const planRestore = (db: Database, disk: Disk, items: number[], step: number): Plan =>
  new Planner(db, disk, items, step);
