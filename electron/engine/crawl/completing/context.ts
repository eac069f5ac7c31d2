// What the steps that complete a copy share.
import { LIMITS } from '../../base/limits';
import type { PageAnswer } from '../../browser/interception';
import type { Item } from '../../mirror/catalog/items';
import { isGoodState } from '../../mirror/files/disk';
import { ifReadable } from '../../mirror/files/file-in-use';
import { fileStateOf } from '../../mirror/placement';
import { storedFileOf } from '../../replay/lookup';
import type { Transfers } from '../pacing/transfers';
import type { Admission } from '../queue/admission';
import type { Run } from '../run';

export interface Completing {
  run: Run;
  admission: Admission;
  transfers: Transfers;
  /** The run has been stopped or blocked, or has met a limit. */
  isOver: () => boolean;
  /** Fetches what is queued, and resolves to whether there was anything. */
  drain: () => Promise<boolean>;
  /** Resolves once a queued item has had its turn. */
  settled: (item: Item) => Promise<void>;
}

export const answerOf = (type: string, body: Buffer, status = 200): PageAnswer => ({
  status,
  headers: { 'content-type': type },
  setCookies: [],
  body,
});

/** What the server sent for a saved item, unless it is too large for a page or its file is no longer good. */
export function sentAnswer({ mirror }: Run, item: Item): PageAnswer | undefined {
  const stored = storedFileOf(mirror, item);
  const size = mirror.copies.get(item.id)?.size ?? Infinity;
  if (!stored || size > LIMITS.documentBytes || !isGoodState(fileStateOf(mirror, item))) return undefined;
  const { file, type, charset, restore } = stored;
  const read = () => mirror.disk.read(file);
  const body = ifReadable(() => restore?.(read) ?? read());
  return body && answerOf(charset ? `${type}; charset=${charset}` : type, body);
}

/** Faces are for a copy whose links are made to work from disk. */
export const makesFaces = ({ options }: Run): boolean => options.convertLinks && !options.absoluteLinks;
