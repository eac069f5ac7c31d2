// What the head of an answer shows, before its body is read.
import type { Role } from '../../base/role';
import { extensionOf } from '../../base/url-facts';
import type { Answer } from '../../net/transfer/exchange';
import { fileKindOf } from '../../rules/linked-files';
import { isPassingStatus } from '../pacing/retry';

/** Many servers answer an unknown path with a redirect, or with their start page. */
export function disprovesGuess({ status, headers }: Answer, url: URL, role: Role): boolean {
  if (status >= 300) return !isPassingStatus(status);
  const mayBePage =
    role === 'page' ? !fileKindOf(url) : role !== 'image' && /^(html?|php|)$/.test(extensionOf(url.pathname));
  return !mayBePage && /^text\/html/i.test(headers['content-type'] ?? '');
}

/** A radio station, a web camera or a stream of events. */
export const isBroadcast = ({ headers }: Answer) =>
  headers['content-length'] === undefined &&
  (['icy-name', 'icy-br', 'icy-metaint'].some((name) => name in headers) ||
    /^(multipart\/x-mixed-replace|text\/event-stream)/i.test(headers['content-type'] ?? ''));
