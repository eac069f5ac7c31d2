// The way to old servers, whose bare line feeds and odd headers undici's strict parser turns down.
import http from 'node:http';
import type { Socket } from 'node:net';
import { LIMITS } from '../limits';
import { tidyHeaders, type Answer, type WireRequest } from './exchange';
import { FetchFailure } from './failures';

/** Uses the socket for this one request, so that a loosely framed answer can't run into the next. */
export function lenientExchange(
  socket: Socket,
  wire: WireRequest,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const request = http.request({
      createConnection: () => socket,
      method: wire.method,
      path: wire.path,
      headers: { host: new URL(wire.origin).host, ...wire.headers, connection: 'close' },
      insecureHTTPParser: true,
      maxHeaderSize: LIMITS.headerBytes,
      signal,
    });
    let response: http.IncomingMessage | undefined;
    // A body that ends with its connection would otherwise look whole after a time-out or a Stop.
    const fail = (error: Error) => (response ?? request).destroy(error);
    socket.setTimeout(timeoutMs, () => fail(new FetchFailure('the server did not answer in time', true)));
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
