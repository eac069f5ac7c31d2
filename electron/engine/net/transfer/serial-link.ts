// One connection that carries lenient exchanges, one after another.
import type { Socket } from 'node:net';
import { codeOf } from '../../../../shared/errors';
import { FetchFailure } from '../failures';
import type { Answer, WireRequest } from './exchange';
import { NOT_HTTP } from './head-mender';
import { lenientExchange } from './lenient-exchange';

export class SerialLink {
  #socket: Socket | undefined;
  #released: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly timeoutMs: number,
    private readonly keepsAlive: boolean,
    private readonly ignoresLength = false,
  ) {}

  async send(request: WireRequest, connect: () => Promise<Socket>, signal: AbortSignal): Promise<Answer> {
    await this.#released;
    if (this.#socket?.readyState === 'open') {
      try {
        return await this.#exchange(this.#socket.off('data', this.close), request, signal, false);
      } catch (error) {
        // The server may have closed the idle connection just as the request left, or sent more of its last answer.
        const code = error instanceof FetchFailure ? error.causeCode : codeOf(error);
        if (!['ECONNRESET', 'EPIPE', NOT_HTTP].includes(code) || !/^(GET|HEAD)$/.test(request.method)) throw error;
        await this.#released;
      }
    }
    this.close();
    return this.#exchange((this.#socket = await connect()), request, signal, true);
  }

  readonly close = (): void => void this.#socket?.destroy();

  #exchange(socket: Socket, request: WireRequest, signal: AbortSignal, isFresh: boolean): Promise<Answer> {
    const { timeoutMs, ignoresLength } = this;
    if (!this.keepsAlive || ignoresLength)
      return lenientExchange(socket, request, timeoutMs, signal, { ignoresLength, takesHeadless: isFresh });
    return new Promise((resolve, reject) => {
      this.#released = new Promise<void>((released) => {
        const release = (isReusable: boolean) => {
          // Bytes that nobody asked for would be taken for the next answer.
          if (isReusable) socket.setTimeout(0).on('data', this.close).resume();
          released();
        };
        lenientExchange(socket, request, timeoutMs, signal, { release, takesHeadless: isFresh }).then(
          resolve,
          (error: unknown) => {
            socket.destroy();
            released();
            reject(error instanceof Error ? error : new Error(String(error)));
          },
        );
      });
    });
  }
}
