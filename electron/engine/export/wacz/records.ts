// The records of a WARC file that is made from the catalog. Each is packed by itself, so that a reader can go straight to it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { Readable, pipeline } from 'node:stream';
import zlib from 'node:zlib';
import { PRODUCT } from '../../../../shared/product';
import { digestOf } from '../../warc/warc-block';
import { RECORD_END, newRecordId, recordHeader, type WarcFields } from '../../warc/warc-file';
import type { Answer } from './answers';

export const PROVENANCE =
  'Made from the catalog of a copy, not recorded from the network. Bodies are as the server sent them, without content coding; HTTP headers are reconstructed, and dates are those of the runs.';

const packed = (fields: WarcFields, ...block: Buffer[]) =>
  zlib.gzipSync(Buffer.concat([recordHeader(fields), ...block, RECORD_END]));

export function infoRecord(id: string, filename: string): Buffer {
  const info = Buffer.from(
    `software: ${PRODUCT.name}/${PRODUCT.version}\r\nformat: WARC File Format 1.1\r\ndescription: ${PROVENANCE}\r\n`,
  );
  const fields = {
    'WARC-Type': 'warcinfo',
    'WARC-Record-ID': id,
    'WARC-Date': new Date().toISOString(),
    'WARC-Filename': filename,
    'Content-Type': 'application/warc-fields',
    'Content-Length': String(info.length),
  };
  return packed(fields, info);
}

const chunksOf = (body: Buffer | string) =>
  typeof body === 'string' ? (fs.createReadStream(body) as AsyncIterable<Buffer>) : [body];

export async function responseRecord(
  { head, body, isTruncated, isEdited }: Answer,
  own: { url: string; date: string; infoId: string },
): Promise<{ digest: string; chunks: Iterable<Buffer> | AsyncIterable<Buffer> }> {
  const [whole, payload] = [createHash('sha1').update(head), createHash('sha1')];
  let length = head.length;
  for await (const chunk of chunksOf(body)) {
    for (const hash of [whole, payload]) hash.update(chunk);
    length += chunk.length;
  }
  const digest = digestOf(payload);
  const fields = {
    'WARC-Type': 'response',
    'WARC-Record-ID': newRecordId(),
    'WARC-Date': own.date,
    'WARC-Target-URI': own.url,
    'WARC-Warcinfo-ID': own.infoId,
    'WARC-Truncated': isTruncated ? 'length' : undefined,
    'Sitesip-Source': isEdited ? 'catalog; the body may have been edited in the copy' : 'catalog',
    'WARC-Block-Digest': digestOf(whole),
    'WARC-Payload-Digest': digest,
    'Content-Type': 'application/http;msgtype=response',
    'Content-Length': String(length),
  };
  if (typeof body !== 'string') return { digest, chunks: [packed(fields, head, body)] };
  async function* record() {
    yield Buffer.concat([recordHeader(fields), head]);
    yield* chunksOf(body);
    yield RECORD_END;
  }
  // A fault reaches the reader of the last stream. Most large files are packed already.
  return { digest, chunks: pipeline(Readable.from(record()), zlib.createGzip({ level: 1 }), () => undefined) };
}
