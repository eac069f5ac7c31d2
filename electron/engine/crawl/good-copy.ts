// Second thoughts about an answer that calls itself a success, before it replaces a good file.
import type { Media } from '../links/media-type';
import { FLAG, type Copy } from '../mirror/copies';
import { likelyType } from '../mirror/extensions';
import { fileStateOf } from '../mirror/placement';
import { FetchFailure, Refusal } from '../net/failures';
import type { Download } from './download';
import type { Run, Visited } from './run';

const endsPage = (bytes: Buffer) => /<\/html\s*>/i.test(bytes.toString('latin1', Math.max(0, bytes.length - 4096)));

/** Throws if the download is less trustworthy than the file that it would replace. */
export function protectGoodCopy(
  { mirror }: Run,
  item: Visited,
  old: Copy | undefined,
  download: Download,
  media: Media,
): void {
  if (!item.saved || !item.file || (old && old.flags & FLAG.truncated)) return;
  const { body, truncated, isUnframed } = download;
  const isPage = media.type === 'text/html';
  const wasFile =
    old !== undefined && old.type !== 'text/html' && likelyType(item.parsed.pathname, item.visit.role) !== 'text/html';
  const isDoubtful = truncated || (isPage && (wasFile || isUnframed || body.size === 0));
  if (!isDoubtful || fileStateOf(mirror, item) !== 'intact') return;
  if (truncated) throw new Refusal('size', 'over the size limit; the whole copy from before was kept');
  if (wasFile)
    throw new FetchFailure(`the server sent a web page in place of ${old.type}; the good copy was kept`, false);
  const isCut = body.size === 0 ? old?.size !== 0 : !endsPage(body.bytes()) && endsPage(mirror.disk.read(item.file));
  if (isCut) throw new FetchFailure('the page ends too soon; the good copy was kept', true);
}
