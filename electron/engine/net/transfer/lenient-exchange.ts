// The way to old servers, whose bare line feeds and odd headers undici's strict parser turns down.
import fs from 'node:fs';
import http from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { LIMITS } from '../../base/limits';
import { timedOut } from '../failures';
import type { Answer, WireRequest } from './exchange';
import { HeadMender } from './head-mender';
import { tidyHeaders } from './headers';

export interface Leniency {
  ignoresLength?: boolean;
  /** An answer that does not begin as HTTP does is all body, as in HTTP/0.9. */
  takesHeadless?: boolean;
  /** Asks the server to keep the connection. Called once the exchange is over, with whether it can be used again. */
  release?: (isReusable: boolean) => void;
}

/** A discarded body up to this size is read to its end, which is cheaper than a new connection. */
const DRAINED_BYTES = 4096;

const capitalised = (name: string) => name.replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase());

/** The socket as Node's parser should see it. Destroying the view leaves the socket open. */
function mendedView(socket: Socket, mender: HeadMender, timeoutMs: number, fail: (error: Error) => void): Duplex {
  const listeners = {
    data(chunk: Buffer) {
      try {
        const bytes = mender.take(chunk);
        // While the reader holds the transfer up, the server's silence is not its fault.
        if (bytes && !view.push(bytes)) socket.pause().setTimeout(0);
      } catch (error) {
        fail(error as Error);
      }
    },
    end: () => void view.push(null),
    timeout: () => fail(timedOut()),
    error: fail,
    close() {
      if (!socket.readableEnded) fail(new Error('the connection was closed'));
    },
  };
  const view = new Duplex({
    read() {
      if (socket.isPaused()) socket.setTimeout(timeoutMs).resume();
    },
    write: (chunk: Buffer, _, done) => void socket.write(chunk, done),
    destroy(error, done) {
      for (const [event, listener] of Object.entries(listeners)) socket.off(event, listener);
      done(error);
    },
  });
  for (const [event, listener] of Object.entries(listeners)) socket.on(event, listener);
  socket.setTimeout(timeoutMs).resume();
  return view;
}

/** Without `release` it uses the socket for this one request, so that a loosely framed answer can't run into the next. */
export function lenientExchange(
  socket: Socket,
  wire: WireRequest,
  timeoutMs: number,
  signal: AbortSignal,
  { ignoresLength = false, takesHeadless = false, release }: Leniency = {},
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    let response: http.IncomingMessage | undefined;
    // A body that ends with its connection would otherwise look whole after a time-out or a Stop.
    const fail = (error: Error) => {
      if (!response?.complete) (response ?? request).destroy(error);
    };
    const mender = new HeadMender(release !== undefined, ignoresLength, takesHeadless);
    const view = mendedView(socket, mender, timeoutMs, fail);
    const connection = release ? 'Keep-Alive' : 'close';
    const length = wire.body && { 'content-length': String(wire.body.length) };
    const headers = { host: new URL(wire.origin).host, connection, ...wire.headers, ...length };
    const request = http.request({
      createConnection: () => view,
      method: wire.method,
      path: wire.path,
      headers: Object.fromEntries(Object.entries(headers).map(([name, value]) => [capitalised(name), value])),
      insecureHTTPParser: true,
      maxHeaderSize: 2 * LIMITS.headerBytes,
      signal,
    });
    request.on('close', () => {
      const isReusable = Boolean(release && mender.persists && response?.complete && request.writableFinished);
      view.destroy();
      if (!isReusable) socket.destroy();
      release?.(isReusable);
    });
    request.on('error', (error) => {
      reject(error);
      fail(error);
    });
    request.on('response', (message) => {
      response = message.on('error', reject);
      const isShort = () => message.complete || Number(message.headers['content-length']) <= DRAINED_BYTES;
      resolve({
        status: message.statusCode ?? 0,
        ...tidyHeaders(message.headers),
        head: mender.head,
        body: message,
        discard: () => (release && isShort() ? message.resume() : message.destroy()),
      });
    });
    if (wire.bodyFile) fs.createReadStream(wire.bodyFile).on('error', fail).pipe(request);
    else request.end(wire.body);
  });
}
