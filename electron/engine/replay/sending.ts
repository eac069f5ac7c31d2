// Writes an answer, or the range of it that was asked for.
import fs from 'node:fs';
import http from 'node:http';
import { pipeline } from 'node:stream';

export interface Exchange {
  request: http.IncomingMessage;
  response: http.ServerResponse;
}

export const HTML = 'text/html; charset=utf-8';

export const refuse = ({ response }: Exchange, status: number): void =>
  void response.writeHead(status, { 'content-type': 'text/plain' }).end(http.STATUS_CODES[status]);

export const redirect = ({ response }: Exchange, location: string, status = 302): void =>
  void response.writeHead(status, { location }).end();

export const sendText = ({ response }: Exchange, type: string, text: string, status = 200): void =>
  void response.writeHead(status, { 'content-type': type }).end(text);

/** `content` is the bytes, or the path of a file. */
export function send({ request, response }: Exchange, type: string, content: Buffer | string): void {
  const size = typeof content === 'string' ? fs.statSync(content).size : content.length;
  const [, from = '', to = ''] = /^bytes=(\d*)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
  const isRange = from !== '' || to !== '';
  const start = from === '' && isRange ? Math.max(0, size - Number(to)) : Number(from);
  const end = from !== '' && to !== '' ? Math.min(Number(to), size - 1) : size - 1;
  if (isRange && start > end) return void response.writeHead(416, { 'content-range': `bytes */${size}` }).end();
  response.writeHead(isRange ? 206 : 200, {
    'content-type': type,
    'content-length': end - start + 1,
    'accept-ranges': 'bytes',
    ...(isRange && { 'content-range': `bytes ${start}-${end}/${size}` }),
  });
  if (request.method === 'HEAD' || size === 0) response.end();
  else if (typeof content !== 'string') response.end(content.subarray(start, end + 1));
  else pipeline(fs.createReadStream(content, { start, end }), response, () => undefined);
}
