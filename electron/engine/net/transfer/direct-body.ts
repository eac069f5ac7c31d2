// Takes the rest of a long body of known length straight from its socket. undici would copy each byte into its parser
// only to count it. It stays paused meanwhile, and still reports a connection that ends or breaks.
import type { Socket } from 'node:net';
import { divertAfter } from '../connect/read-buffers';
import { fellSilent } from '../failures';
import type { Headers } from './headers';

/** The connection is of no more use afterwards, which matters little beside this much. */
const LEAST_BYTES = 16 * 1024 * 1024;

export interface BodyReceiver {
  /** Returns false to stop the reading until `resume`. */
  take(chunk: Buffer): boolean;
  onWhole(): void;
}

export class DirectBody {
  #socket: Socket | undefined;

  static isWorthIt = (headers: Headers): boolean =>
    Number(headers['content-length']) >= LEAST_BYTES && headers['transfer-encoding'] === undefined;

  constructor(
    private missingBytes: number,
    private readonly timeoutMs: number,
    private readonly receiver: BodyReceiver,
  ) {}

  /** Call it with each part that undici delivers. Once it returns true, undici must be left paused. */
  takesOverAfter(part: Buffer): boolean {
    this.missingBytes -= part.length;
    if (this.missingBytes > 0) this.#socket = divertAfter(part, (chunk) => this.#take(chunk));
    const socket = this.#socket;
    socket?.setTimeout(this.timeoutMs).once('timeout', () => socket.destroy(fellSilent()));
    return socket !== undefined;
  }

  resume(): void {
    this.#socket?.setTimeout(this.timeoutMs).read(0);
  }

  #take(chunk: Buffer): boolean {
    const part = chunk.length > this.missingBytes ? chunk.subarray(0, this.missingBytes) : chunk;
    this.missingBytes -= part.length;
    const goesOn = this.receiver.take(part) && this.missingBytes > 0;
    // While the reader holds the transfer up, the server's silence is not its fault.
    if (!goesOn) this.#socket?.setTimeout(0);
    if (this.missingBytes === 0) this.receiver.onWhole();
    return goesOn;
  }
}
