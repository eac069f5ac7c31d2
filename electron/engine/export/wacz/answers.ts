// What the server answered for an item, as far as the catalog and the copy can say.
import fs from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { readAddress } from '../../base/route-addresses';
import { splice } from '../../links/splice';
import { FLAG } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { latestResult } from '../../mirror/catalog/results';
import { checksumOf, checksumOfFile } from '../../mirror/files/checksum';
import type { CopyReader } from '../source/copy-reader';
import { withoutSecrets } from '../source/secrets';

const IN_MEMORY_BYTES = 1024 * 1024;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Answer {
  status: number;
  type: string;
  head: Buffer;
  /** The bytes, or the path of a file that holds them. */
  body: Buffer | string;
  isTruncated: boolean;
  /** The file was changed in the copy, so these are not the server's bytes. */
  isEdited: boolean;
}

function headOf(status: number, headers: Record<string, string | number | null | undefined>): Buffer {
  const lines = Object.entries(headers).flatMap(([name, value]) =>
    value === null || value === undefined ? [] : `${name}: ${String(value).replace(/[^ -~\xa0-\xff]/g, ' ')}\r\n`,
  );
  return Buffer.from(`HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\n${lines.join('')}\r\n`, 'latin1');
}

function redirectOf(copy: CopyReader, item: Item, next: Item): Answer | undefined {
  const location = withoutSecrets(readAddress(next.url).shown);
  // Without its secret it would lead to itself.
  if (location === withoutSecrets(item.url)) return undefined;
  const { status: seen = 302 } = latestResult(copy.db, item.id);
  const status = REDIRECTS.includes(seen) ? seen : 302;
  const head = headOf(status, { Location: location + (item.fragment ?? ''), 'Content-Length': 0 });
  return { status, type: 'text/html', head, body: Buffer.alloc(0), isTruncated: false, isEdited: false };
}

function contentOf(copy: CopyReader, item: Item): Answer | undefined {
  const saved = copy.get(item.id);
  const record = saved && copy.copies.get(saved.id);
  const full = saved && copy.pathOf(saved);
  if (!saved || !full) return undefined;
  const face = copy.faces.get(saved.id);
  const source = face?.kind === 'still' ? undefined : copy.faces.sourceOf(saved.id);
  const { type = 'application/octet-stream', charset = null } =
    (source && face?.kind !== 'still' ? face : record) ?? {};
  const undo = source ? [] : copy.copies.undoOf(saved.id);
  const { size } = fs.statSync(full);
  let body = source ?? (undo.length > 0 || size <= IN_MEMORY_BYTES ? fs.readFileSync(full) : full);
  const isEdited =
    !source && record?.diskChecksum !== (typeof body === 'string' ? checksumOfFile(body) : checksumOf(body));
  if (!isEdited && typeof body !== 'string') body = splice(body, undo).bytes;
  const head = headOf(200, {
    'Content-Type': charset ? `${type}; charset=${charset}` : type,
    'Content-Length': typeof body === 'string' ? size : body.length,
    'Last-Modified': record?.lastModified,
  });
  return { status: 200, type, head, body, isEdited, isTruncated: ((saved.flags ?? 0) & FLAG.truncated) !== 0 };
}

/** Undefined if the copy has none. */
export function answerOf(copy: CopyReader, item: Item): Answer | undefined {
  const { source, frame } = readAddress(item.url);
  // No server saw the address of a route, or of a frame that a script filled.
  if (frame > 0 || (source !== item.url && copy.items.find(source)?.saved)) return undefined;
  const chain = copy.items.chain(item);
  // A page that now redirects to nothing keeps its copy.
  const end = chain.findLast(({ saved }) => saved);
  if (!end) return undefined;
  return end === item || !chain[1] ? contentOf(copy, item) : redirectOf(copy, item, chain[1]);
}
