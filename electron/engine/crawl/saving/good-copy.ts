// Second thoughts about an answer that calls itself a success, before it replaces a good file.
import { parseWebUrl } from '../../base/url-facts';
import type { Media } from '../../links/media-type';
import { FLAG, type Copy } from '../../mirror/catalog/copies';
import { checksumOf } from '../../mirror/files/checksum';
import { isGoodState } from '../../mirror/files/disk';
import { likelyType } from '../../mirror/naming/extensions';
import { fileStateOf, readGoodFile } from '../../mirror/placement';
import { FetchFailure, Refusal } from '../../net/failures';
import { isSignInUrl } from '../../rules/sign-in-signs';
import { isDetour } from '../../rules/traps';
import type { Download } from '../fetching/download';
import type { Run, Visited } from '../run';
import { doubtPage, doubtRedirect } from '../sign-in/doubt';

const KEPT = 'the good copy was kept, and deleting it would let the new one in';
const COMPARED_BYTES = 32 * 1024 * 1024;

const STUB_BYTES = 2048;
const LEAVES_FOR =
  /(?:content\s*=\s*["']?\d\s*;\s*url\s*=\s*["']?|<script>\s*[\w.]*location(?:\.href\s*=|\s*=|\.replace\()\s*["'])([^\s"'<>]+)/i;

const endsPage = (bytes: Buffer) => /<\/html\s*>/i.test(bytes.toString('latin1', Math.max(0, bytes.length - 4096)));

/** A page or a text may turn into a web page. A picture, a style sheet or an archive has met an error page. */
function isErrorPage(item: Visited, old: Copy, { type }: Media): boolean {
  if (type !== 'text/html' || old.type.includes('html')) return false;
  return old.type !== 'text/plain' || likelyType(item.parsed.pathname, item.visit.role) !== 'text/html';
}

/** Where a page sends the browser, if that is all that it does. */
function stubTarget(item: Visited, { body }: Download): URL | undefined {
  const link = body.size <= STUB_BYTES ? LEAVES_FOR.exec(body.bytes().toString('latin1'))?.[1] : undefined;
  return link === undefined ? undefined : parseWebUrl(link, item.url);
}

function looksCut(old: Copy, { body, isUnframed }: Download, readOld: () => Buffer): boolean {
  if (body.size === 0) return old.size > 0 && (isUnframed || old.type === 'text/html' || !old.type.startsWith('text/'));
  if (!isUnframed) return false;
  if (old.type === 'text/html') return !endsPage(body.bytes()) && endsPage(readOld());
  if (body.size >= old.size) return false;
  return (
    body.size < old.size / 2 ||
    old.size > COMPARED_BYTES ||
    checksumOf(readOld().subarray(0, body.size)) === body.checksum
  );
}

/** Throws if a redirect, by the server or by a page's script, should not be believed. */
export function protectFromDetour(run: Run, item: Visited, target: URL, isPermanent: boolean): void {
  doubtRedirect(run, item, target);
  if (!item.saved || isPermanent || !isDetour(target) || isDetour(item.parsed)) return;
  throw new FetchFailure(
    `it now redirects to ${target.href}, which looks like a sign-in or error page; the good copy was kept`,
    false,
    403,
  );
}

/** Throws if the download is less trustworthy than the file that it would replace. */
export function protectGoodCopy(
  run: Run,
  item: Visited,
  old: Copy | undefined,
  download: Download,
  media: Media,
): void {
  if (media.type.includes('html')) doubtPage(run, item, download);
  const { mirror } = run;
  const { file } = item;
  const isGood = () => !(old && old.flags & FLAG.truncated) && isGoodState(fileStateOf(mirror, item));
  if (!item.saved || !file) return;
  if (download.truncated && isGood())
    throw new Refusal('size', 'over the size limit; the whole copy from before was kept');
  if (!old) return;
  const target = media.type === 'text/html' && download.body.size < old.size && stubTarget(item, download);
  if (target && isSignInUrl(target)) protectFromDetour(run, item, target, false);
  if (isErrorPage(item, old, media) && isGood())
    throw new FetchFailure(`the server sent a web page in place of ${old.type}; ${KEPT}`, false);
  const mayBeCut = download.isUnframed || download.body.size === 0;
  if (mayBeCut && isGood() && looksCut(old, download, () => readGoodFile(mirror, item) ?? mirror.disk.read(file)))
    throw new FetchFailure(`it ends too soon; ${KEPT}`, true);
}
