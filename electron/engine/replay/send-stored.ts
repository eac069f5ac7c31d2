// Sends a stored file on a site's origin: as the server sent it, or made fit for the browser that is to show it.
import fs from 'node:fs';
import type { StoredFile } from './lookup';
import { firstVisitPage } from './own-pages';
import { HTML, send } from './sending';
import { servedDocument } from './served-page';
import type { SiteRequest } from './site-request';

/** A frame with a data: address would have the page's policy, and not its worker. */
const policy = (sources: string) =>
  `default-src ${sources} data: blob: 'unsafe-inline' 'unsafe-eval'; frame-src 'self' blob:; ` +
  `worker-src 'self' blob:; object-src 'self'; form-action 'self'`;
export const OWN_FILES = policy("'self'");
/** The worker takes every such request. */
const THROUGH_WORKER = policy('http: https:');
const FIRST_VISIT_MS = 15_000;

/** Left open, so that the browser shows it as still loading until the real page takes its place. */
function sendFirstVisit({ request, response }: SiteRequest): void {
  response.writeHead(200, { 'content-type': HTML, 'cache-control': 'no-store' });
  response.write(firstVisitPage(request.url ?? '/'));
  setTimeout(() => response.end(), FIRST_VISIT_MS).unref();
}

/** `content` is what the file holds, or its path. */
export function sendStored(asked: SiteRequest, stored: StoredFile, content: Buffer | string): void {
  const { response, use, hasWorker, isPlain } = asked;
  const { type, kind, restore } = stored;
  const isShown = asked.isPage && (kind === 'html' || kind === 'xhtml');
  if (isShown && use === 'document' && !hasWorker && !isPlain) {
    sendFirstVisit(asked);
    return;
  }
  if (isShown ? hasWorker : use === 'worker' && !isPlain) response.setHeader('content-security-policy', THROUGH_WORKER);
  if (kind === null && type.includes('html')) response.setHeader('content-disposition', 'attachment');
  const read = () => (typeof content === 'string' ? fs.readFileSync(content) : content);
  const { bytes, charset } =
    isShown || (isPlain && kind === 'css')
      ? servedDocument(restore?.(read) ?? read(), stored, asked)
      : { bytes: restore?.(read), charset: stored.charset };
  send(asked, charset ? `${type}; charset=${charset}` : type, bytes ?? content);
}
