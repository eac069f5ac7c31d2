// Builds one request of a Wget run, and reads the facts that the run needs from its answer.
import fs from 'node:fs';
import { statedType } from '../links/media-type';
import { statusText, type Request } from '../net/client';
import type { Answer } from '../net/transfer/exchange';
import { bytesOf, withoutLogin } from './addresses';
import { tryTo } from './disk';
import type { Asking } from './options';
import type { Held, WgetRun } from './run';

export interface Errand {
  url: URL;
  /** The URL that names the file. */
  namedAfter: URL;
  referrer: string | undefined;
  method: string | undefined;
  body: Asking['body'];
}

export const statusOf = ({ head, status }: Answer): string => /^\S+ +(.*)/.exec(head ?? '')?.[1] ?? statusText(status);

function payloadOf({ method = '', body }: Errand): Pick<Request, 'body' | 'bodyFile' | 'headers'> {
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  if (!body) return /^(POST|PUT|PATCH)$/.test(method) ? { body: Buffer.alloc(0) } : {};
  if (Buffer.isBuffer(body)) return { body, headers };
  const { size } = tryTo('read', bytesOf(body.file), (name) => fs.statSync(name));
  return { bodyFile: body.file, headers: { ...headers, 'content-length': String(size) } };
}

export async function ask(run: WgetRun, errand: Errand, isHead: boolean, own: Record<string, string>): Promise<Answer> {
  const { asking, common } = run.options;
  const payload = isHead ? {} : payloadOf(errand);
  const report = (answer: Answer) => run.emit({ type: 'answer', status: statusOf(answer), head: answer.head ?? '' });
  run.client.credentials.addTyped(errand.url);
  const answer = await run.client.request({
    ...payload,
    url: withoutLogin(errand.url),
    signal: run.signal,
    method: isHead ? 'HEAD' : (errand.method ?? 'GET'),
    headers: {
      ...(errand.referrer && { referer: errand.referrer }),
      ...(common.compression && { 'accept-encoding': own.range ? 'identity' : 'gzip' }),
      ...payload.headers,
      ...own,
      ...asking.headers,
    },
    onChallenge: report,
  });
  report(answer);
  if (common.checkCertificate) run.hsts?.learn(errand.url, answer.headers['strict-transport-security']);
  return answer;
}

export function lengthOf({ headers }: Answer): number | undefined {
  const text = headers['content-length'];
  return text === undefined ? undefined : Number(text);
}

export function modifiedMsOf({ headers }: Answer): number | undefined {
  const text = headers['last-modified'] ?? '';
  // The oldest of HTTP's three forms names no zone, and means GMT.
  const ms = Date.parse(/ \d{4}$/.test(text) ? `${text} GMT` : text);
  return Number.isNaN(ms) ? undefined : ms;
}

/** An answer without a type is taken for a page. */
export function natureOf({ headers }: Answer): Pick<Held, 'syntax' | 'charset'> {
  const { type, charset } = statedType(headers['content-type']);
  const isPage = !headers['content-type'] || type === 'text/html' || type === 'application/xhtml+xml';
  return { syntax: isPage ? 'html' : type === 'text/css' ? 'css' : undefined, charset: charset ?? undefined };
}
