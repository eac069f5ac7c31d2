// The way to old servers, whose bare line feeds and odd headers undici's strict parser turns down.
import http from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { LIMITS } from '../limits';
import { tidyHeaders, type Answer, type WireRequest } from './exchange';
import { FetchFailure, headersTooLarge, timedOut } from './failures';

const STATUS_LINE = /^HTTP\/\d(?:\.\d)? +(\d{3})/i;

/** Rewrites a head as a strict parser wants it, dropping what a browser would pass over. */
function mendHead(status: string, head: string): string {
  const lines = head
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/)
    .slice(1);
  const fields = lines.flatMap((line) => {
    const [, name, value = ''] = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(.*)$/s.exec(line) ?? [];
    return name ? [[name.toLowerCase(), value.replace(/[\0-\x1f\x7f]/g, ' ').trim()] as const] : [];
  });
  const isChunked = fields.some(([name, value]) => name === 'transfer-encoding' && /chunked$/i.test(value));
  const lengths = new Set(fields.flatMap(([name, value]) => (name === 'content-length' ? value.split(/ ?, ?/) : [])));
  if (lengths.size > 1 && !isChunked) throw new FetchFailure('the server stated two different lengths', false);
  const [length = ''] = lengths;
  const framing = isChunked
    ? ['transfer-encoding: chunked']
    : /^\d{1,15}$/.test(length)
      ? [`content-length: ${length}`]
      : [];
  const others = fields
    .filter(([name]) => name !== 'content-length' && name !== 'transfer-encoding')
    .map((field) => field.join(': '));
  return [`HTTP/1.1 ${status} -`, ...others, ...framing, '', ''].join('\r\n');
}

async function* withMendedHead(socket: Socket): AsyncIterable<Buffer> {
  let head: string | undefined = '';
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    if (head === undefined) yield chunk;
    else head = (head + chunk.toString('latin1')).replace(/^\s+/, '');
    while (head !== undefined) {
      const end: RegExpExecArray | null = /\r?\n\r?\n/.exec(head);
      const status: string | undefined = STATUS_LINE.exec(head)?.[1];
      if (!status && (end || head.length > 64))
        throw new FetchFailure('the server does not speak HTTP on this port', false);
      if ((end?.index ?? head.length) > LIMITS.headerBytes) throw headersTooLarge();
      if (!status || !end) break;
      const rest: string = head.slice(end.index + end[0].length);
      const isInterim = status.startsWith('1');
      if (!isInterim) yield Buffer.from(mendHead(status, head.slice(0, end.index)) + rest, 'latin1');
      head = isInterim ? rest : undefined;
    }
  }
}

/** Uses the socket for this one request, so that a loosely framed answer can't run into the next. */
export function lenientExchange(
  socket: Socket,
  wire: WireRequest,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const mended = Duplex.from({ readable: withMendedHead(socket), writable: socket });
    const request = http.request({
      createConnection: () => mended,
      method: wire.method,
      path: wire.path,
      headers: { host: new URL(wire.origin).host, ...wire.headers, connection: 'close' },
      insecureHTTPParser: true,
      maxHeaderSize: 2 * LIMITS.headerBytes,
      signal,
    });
    let response: http.IncomingMessage | undefined;
    // A body that ends with its connection would otherwise look whole after a time-out or a Stop.
    const fail = (error: Error) => (response ?? request).destroy(error);
    socket.setTimeout(timeoutMs, () => fail(timedOut()));
    request.on('close', () => socket.destroy());
    request.on('error', (error) => {
      reject(error);
      if (!response?.complete) fail(error);
    });
    request.on('response', (message) => {
      response = message.on('error', reject);
      resolve({
        status: message.statusCode ?? 0,
        ...tidyHeaders(message.headers),
        body: message,
        discard: () => message.destroy(),
      });
    });
    request.end(wire.body);
  });
}
