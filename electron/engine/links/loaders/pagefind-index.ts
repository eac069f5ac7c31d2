// Pagefind's index: `pagefind.js` reads a list of languages, and each language has a list of its many small files.
import { gunzipSync } from 'node:zlib';
import { fieldOf, fileNameOf, membersOf, resolve, stringsIn, textField } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const SIGNATURE = 'pagefind_dcd';
const MAX_META_BYTES = 16 << 20;
const MAX_DEPTH = 8;
const [BYTES, TEXT, ARRAY] = [2, 3, 4];

/** Reads the little of CBOR that the list is written in: arrays, text and numbers. */
function readCbor(bytes: Buffer): unknown {
  let at = 0;
  const read = (depth: number): unknown => {
    const head = bytes.readUInt8(at++);
    const [type, short] = [head >> 5, head & 31];
    const width = short < 24 ? 0 : 1 << (short - 24);
    const size = width ? bytes.readUIntBE(at, width) : short;
    at += width;
    if (type === TEXT || type === BYTES) return bytes.toString('utf8', at, (at += size));
    if (type !== ARRAY) return size;
    if (depth > MAX_DEPTH || size > bytes.length - at) throw new RangeError('not a list of Pagefind');
    return Array.from({ length: size }, () => read(depth + 1));
  };
  return read(0);
}

function* filesInMeta(bytes: Buffer): Generator<string> {
  // A server that calls the gzip a content coding has had it removed already.
  const isUnpacked = bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE;
  const unpacked = isUnpacked ? bytes : gunzipSync(bytes, { maxOutputLength: MAX_META_BYTES });
  const [, pages, chunks, filters] = membersOf(readCbor(unpacked.subarray(SIGNATURE.length)));
  for (const [, , hash] of membersOf(chunks).map(stringsIn)) if (hash) yield `index/${hash}.pf_index`;
  for (const [, hash] of membersOf(filters).map(stringsIn)) if (hash) yield `filter/${hash}.pf_filter`;
  // From version 1.6 several pages may share one file, which is then named second.
  for (const [hash, group = ''] of membersOf(pages).map(stringsIn))
    if (hash) yield `fragment/${group || hash}.pf_fragment`;
}

function* filesInEntry(entry: unknown): Generator<string> {
  for (const language of membersOf(fieldOf(entry, 'languages'))) {
    const hash = textField(language, 'hash');
    if (!hash) continue;
    yield `pagefind.${hash}.pf_meta`;
    yield `wasm.${textField(language, 'wasm') ?? 'unknown'}.pagefind`;
  }
}

function filesNamedBy({ url, bytes, text }: LoadingDocument): Iterable<string> {
  const name = fileNameOf(url);
  if (name === 'pagefind.js')
    return ['pagefind-entry.json', 'pagefind-worker.js'].filter((file) => text.includes(file));
  if (name === 'pagefind-entry.json') return filesInEntry(JSON.parse(text));
  return name.endsWith('.pf_meta') ? filesInMeta(bytes) : [];
}

export function* pagefindIndex(document: LoadingDocument): Generator<URL | undefined> {
  for (const file of filesNamedBy(document)) yield resolve(file, document.url);
}
