// The catalog's record of each download: validators, checksums, links, and how to restore the original bytes.
import { LINK_NOTES } from '../../base/link-notes';
import { ROLES, type Role } from '../../base/role';
import type { DocumentKind, Media } from '../../links/media-type';
import type { Splice } from '../../links/splice';
import type { Database, Value } from './database';

export const FLAG = {
  truncated: 1,
  converted: 2,
  keptParameters: 4,
  nofollow: 8,
  embeds: 16,
  rendered: 32,
  /** Its targets say which links are marked as actions. */
  marksActions: 64,
  /** A page that was searched for scripts, and has none. */
  scriptless: 128,
} as const;
/** These bits hold a digest of the options that edit a document, or 0 if none did. */
export const EDITS_MASK = 0x7fffff00;

/** Enough to tell whether a file is still as Sitesip wrote it.  */
export interface DiskFacts {
  diskSize: number;
  diskChecksum: number;
  diskTimeMs: number;
}

export interface Copy extends Media, DiskFacts {
  /** The one that it was read in, which its style sheets inherit. */
  encoding: string | null;
  etag: string | null;
  lastModified: string | null;
  /** Of the body as it came, before any link was changed. */
  size: number;
  checksum: number;
  flags: number;
}

export interface Target {
  id: number;
  role: Role;
  /** A link to a page, which its markup calls an action. */
  isMarked: boolean;
  /** Bits of `NOTE`. */
  notes?: number;
}

export interface DocumentLinks {
  kind: DocumentKind | null;
  flags: number;
  targets: Target[];
}

/** A target is stored as one number. Queries shift by this many bits to get its item's id. */
export const ROLE_BITS = 4;
const ROLE_SPAN = 2 ** ROLE_BITS;
/** Stands in the role's place. */
const MARKED = ROLE_SPAN - 1;
export const packTarget = ({ id, role, isMarked }: Target): number =>
  id * ROLE_SPAN + (isMarked ? MARKED : ROLES.indexOf(role));

/** Each of a target's notes follows it as a number with the same id, and one of the codes from here on. */
const FIRST_NOTE = 8;

function packTargets(targets: Target[]): string {
  const packed: number[] = [];
  for (const target of targets) {
    const { id, notes } = target;
    packed.push(packTarget(target));
    if (notes) LINK_NOTES.forEach((note, at) => notes & note && packed.push(id * ROLE_SPAN + FIRST_NOTE + at));
  }
  return JSON.stringify(packed);
}

function unpackTargets(json: string): Target[] {
  const targets: Target[] = [];
  for (const packed of JSON.parse(json) as number[]) {
    const code = packed % ROLE_SPAN;
    const [note, last] = [code < FIRST_NOTE ? undefined : LINK_NOTES[code - FIRST_NOTE], targets.at(-1)];
    if (note && last) last.notes = (last.notes ?? 0) | note;
    else
      targets.push({
        id: (packed - code) / ROLE_SPAN,
        role: ROLES[code] ?? 'page',
        isMarked: code === MARKED,
        notes: 0,
      });
  }
  return targets;
}

const packUndo = (undo: Splice[]) => JSON.stringify(undo.map(({ start, end, text }) => [start, end, text]));
export const unpackUndo = (packed = '[]'): Splice[] =>
  (JSON.parse(packed) as [number, number, string][]).map(([start, end, text]) => ({ start, end, text }));

const FIELDS = [
  'type',
  'charset',
  'encoding',
  'kind',
  'etag',
  'lastModified',
  'size',
  'checksum',
  'diskSize',
  'diskChecksum',
  'diskTimeMs',
  'flags',
] satisfies (keyof Copy)[];
const columnOf = (field: string) => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const SELECT = `SELECT ${FIELDS.map((field) => `${columnOf(field)} AS ${field}`).join()} FROM copies WHERE item = ?`;
const COLUMNS = [...FIELDS.map(columnOf), 'item', 'linked_at', 'targets', 'undo'];
const PUT = `REPLACE INTO copies (${COLUMNS.join()}) VALUES (${COLUMNS.map(() => '?').join()})`;

export class Copies {
  constructor(private readonly db: Database) {}

  get(item: number): Copy | undefined {
    return this.db.get<Copy>(SELECT, item);
  }

  put(item: number, copy: Copy, linkedAt: number, targets: Target[], undo: Splice[]): void {
    const values: Value[] = FIELDS.map((field) => copy[field]);
    values.push(item, linkedAt, packTargets(targets), packUndo(undo));
    this.db.runLater('copies', PUT, values);
  }

  setRelinked(item: number, disk: DiskFacts, linkedAt: number, undo: Splice[]): void {
    const sql = 'UPDATE copies SET disk_size = ?, disk_checksum = ?, linked_at = ?, undo = ? WHERE item = ?';
    this.db.run(sql, disk.diskSize, disk.diskChecksum, linkedAt, packUndo(undo), item);
  }

  setLinks(item: number, flags: number, targets: Target[]): void {
    this.db.run('UPDATE copies SET flags = ?, targets = ? WHERE item = ?', flags, packTargets(targets), item);
  }

  setValidators(item: number, etag: string | null, lastModified: string | null): void {
    this.db.run('UPDATE copies SET etag = ?, last_modified = ? WHERE item = ?', etag, lastModified, item);
  }

  remove(item: number): void {
    for (const table of ['copies', 'needs', 'faces', 'checks'])
      this.db.run(`DELETE FROM ${table} WHERE item = ?`, item);
  }

  /** What the document links to, so that an unchanged one needs no parse. */
  linksOf(item: number): DocumentLinks | undefined {
    const row = this.db.get<Pick<Copy, 'kind' | 'flags'> & { targets: string }>(
      'SELECT kind, flags, targets FROM copies WHERE item = ?',
      item,
    );
    return row && { ...row, targets: unpackTargets(row.targets) };
  }

  undoOf(item: number): Splice[] {
    return unpackUndo(this.db.get<{ undo: string }>('SELECT undo FROM copies WHERE item = ?', item)?.undo);
  }
}
