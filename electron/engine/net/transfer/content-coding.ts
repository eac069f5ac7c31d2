// Undoes a body's Content-Encoding as it streams, within the limit on expansion.
import { Readable, pipeline, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { codeOf } from '../../../../shared/errors';
import { LIMITS } from '../../base/limits';
import { Refusal, damagedBody } from '../failures';
import { gunzip, isGzip } from './gunzip';
import type { Headers } from './headers';

type Chunks = AsyncIterable<Buffer>;

const PEEK_BYTES = 256;
/** Most pages are this short, and unpacking one in a single call costs a fraction of setting a stream up. */
const SHORT = { packedBytes: 64 * 1024, plainBytes: 4 * 1024 * 1024 };
const MAX_CODINGS = 3;
const OUTPUT = { chunkSize: 64 * 1024 };

/** The codings that Sitesip can undo, outermost first. Browsers, too, pass over names such as "none" or "utf-8". */
export const codingsOf = (headers: Headers): string[] =>
  headers['content-encoding']
    ?.toLowerCase()
    .match(/\b(gzip|deflate|br|zstd)\b/g)
    ?.reverse() ?? [];

/** The head is shorter than `length` only if it is all there is. */
async function peek(chunks: Chunks, length: number): Promise<[head: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < length) {
    const next = await iterator.next();
    if (next.done) break;
    head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
  }
  async function* all() {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}

function holdsGzip(head: Buffer): boolean {
  try {
    return isGzip(zlib.gunzipSync(head.subarray(0, 1024), { finishFlush: zlib.constants.Z_SYNC_FLUSH }));
  } catch {
    return false;
  }
}

function decoderFor(coding: string, head: Buffer): Transform {
  if (coding === 'br') return zlib.createBrotliDecompress(OUTPUT);

  // Some servers send deflate without its zlib wrapper.
  const isWrapped = head.length > 1 && ((head[0] ?? 0) & 0x0f) === 8 && head.readUInt16BE() % 31 === 0;
  return isWrapped ? zlib.createInflate(OUTPUT) : zlib.createInflateRaw(OUTPUT);
}

/** Undefined if anything is amiss, which is left to the stream to forgive or to name. */
function decodeShort(packed: Buffer, coding: string): Buffer | undefined {
  const decode = coding === 'br' ? zlib.brotliDecompressSync : zlib.gunzipSync;
  try {
    return decode(packed, { maxOutputLength: SHORT.plainBytes });
  } catch {
    return undefined;
  }
}

async function* decodeOnce(chunks: Chunks, coding: string, isArchive: boolean): Chunks {
  const mayBeShort = !isArchive && (coding === 'gzip' || coding === 'br');
  const [head, all] = await peek(chunks, mayBeShort ? SHORT.packedBytes : PEEK_BYTES);
  const plain = mayBeShort && head.length < SHORT.packedBytes ? decodeShort(head, coding) : undefined;
  if (plain) yield plain;
  // Servers label a .tar.gz as gzip-coded. It is unpacked only if it was packed a second time for the journey.
  else if (head.length === 0 || (coding === 'gzip' && isArchive && !holdsGzip(head))) yield* all;
  else if (coding === 'gzip') yield* gunzip(all);
  else if (coding === 'zstd') yield* (await import('./zstd')).decodeZstd(all);
  else yield* pipeline(Readable.from(all, { objectMode: false }), decoderFor(coding, head), () => undefined) as Chunks;
}

async function* decodeAll(body: Chunks, codings: string[], isArchive: boolean): Chunks {
  if (codings.length > MAX_CODINGS) throw new Refusal('limit', `it is compressed more than ${MAX_CODINGS} times over`);
  let [packedBytes, plainBytes] = [0, 0];
  async function* counted() {
    for await (const chunk of body) {
      packedBytes += chunk.length;
      yield chunk;
    }
  }
  try {
    for await (const chunk of codings.reduce<Chunks>(
      (chunks, coding) => decodeOnce(chunks, coding, isArchive),
      counted(),
    )) {
      plainBytes += chunk.length;
      if (plainBytes > LIMITS.freeExpansionBytes && plainBytes > packedBytes * LIMITS.expansionRatio) {
        throw new Refusal('limit', `it expands more than ${LIMITS.expansionRatio}-fold on decompression`);
      }
      yield chunk;
    }
  } catch (error) {
    throw /^(Z_|ERR__)/.test(codeOf(error)) ? damagedBody() : error;
  }
}

export function decodeBody(body: Chunks, headers: Headers, url: URL): Chunks {
  const codings = codingsOf(headers);
  if (codings.length === 0) return body;
  const type = headers['content-type'] ?? '';
  const names = `${url.pathname} ${headers['content-disposition'] ?? ''}`;
  const isShown = /^(text\/|image\/)|javascript|json|xml/i.test(type) && !/\.(tar\.gz|tgz)\b/i.test(names);
  return decodeAll(body, codings, /gzip/i.test(type) || (/\.t?gz\b(?![./])/i.test(names) && !isShown));
}
