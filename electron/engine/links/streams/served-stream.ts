import { scanDocument } from '../scan-document';
import { splice } from '../splice';

/** A playlist with the server's own URLs, but without the renditions that the copy lacks, which a player might pick. */
export function servedStream(bytes: Buffer, kind: 'hls' | 'dash', charset: string | null, url: string): Buffer {
  try {
    const { found, decoding } = scanDocument(bytes, kind, charset, url);
    const cuts = found.repairs.map((edit) => ({ ...edit, text: decoding?.source.encode(edit.text) ?? '' }));
    return splice(bytes, cuts).bytes;
  } catch {
    // The crawl could not read it either, and saved it as it came.
    return bytes;
  }
}
