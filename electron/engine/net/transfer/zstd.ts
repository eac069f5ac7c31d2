// Node 20 has no zstd of its own.
import { Decompress } from 'fzstd';
import { formatBytes } from '../../../../shared/text';
import { LIMITS } from '../../base/limits';
import { Refusal, damagedBody } from '../failures';

const [FRAME_MAGIC, SKIPPABLE_MAGIC] = [0xfd2fb528, 0x184d2a5];

/** The length of a frame's header, once its window is known to be within the limit: the decoder allocates it whole. */
function frameHeaderLength(bytes: Buffer): number {
  const flags = bytes[4] ?? 0;
  const isSingleSegment = (flags & 0x20) !== 0;
  const sizeBytes = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6] ?? 0;
  const length = 5 + (isSingleSegment ? 0 : 1) + ([0, 1, 2, 4][flags & 3] ?? 0) + sizeBytes;
  if (bytes.length < length) return length;
  const descriptor = bytes[5] ?? 0;
  const windowBytes = isSingleSegment
    ? bytes.subarray(length - sizeBytes, length).reduceRight((sum, byte) => sum * 256 + byte, 0)
    : 2 ** (10 + (descriptor >> 3)) * (1 + (descriptor & 7) / 8);
  if (windowBytes <= LIMITS.zstdWindowBytes) return length;
  throw new Refusal('limit', `its zstd window is larger than the limit of ${formatBytes(LIMITS.zstdWindowBytes)}`);
}

/** Cuts the stream into frame headers and blocks (RFC 8878), so that no one step can expand without bound. */
async function* pieces(chunks: AsyncIterable<Buffer>): AsyncIterable<{ bytes: Buffer; endsFrame: boolean }> {
  let held: Buffer = Buffer.alloc(0);
  let frame: { checksumBytes: number } | undefined;
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    while (held.length >= (frame ? 3 : 8)) {
      const header = held.readUIntLE(0, frame ? 3 : 4);
      const isSkippable = !frame && header >>> 4 === SKIPPABLE_MAGIC;
      if (!frame && !isSkippable && header !== FRAME_MAGIC) throw damagedBody();
      const endsFrame = frame !== undefined && (header & 1) === 1;
      const isRunOfOneByte = (header & 6) === 2;
      let length = isSkippable
        ? 8 + held.readUInt32LE(4)
        : frame
          ? 3 + (isRunOfOneByte ? 1 : header >> 3)
          : frameHeaderLength(held);
      if (frame && endsFrame) length += frame.checksumBytes;
      if (length > LIMITS.zstdWindowBytes) throw damagedBody();
      if (held.length < length) break;
      if (!isSkippable) {
        frame = endsFrame ? undefined : (frame ?? { checksumBytes: (held[4] ?? 0) & 4 });
        yield { bytes: held.subarray(0, length), endsFrame };
      }
      held = held.subarray(length);
    }
  }
  if (frame || held.length > 0) throw damagedBody();
}

export async function* decodeZstd(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const output: Buffer[] = [];
  let decoder: Decompress | undefined;
  for await (const { bytes, endsFrame } of pieces(chunks)) {
    decoder ??= new Decompress((plain) => output.push(Buffer.from(plain)));
    try {
      decoder.push(bytes, endsFrame);
    } catch {
      throw damagedBody();
    }
    if (endsFrame) decoder = undefined;
    yield* output.splice(0);
  }
}
