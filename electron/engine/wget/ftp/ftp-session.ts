// One signed-in connection to an FTP server. It sends only what RFC 959's smallest servers know, and SIZE.
// Names hold one byte to a character, since FTP does not say how they are encoded.
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { Client as Library, FTPError, type FTPResponse } from 'basic-ftp';
import type { Login } from '../../net/auth/credentials';
import type { Connector } from '../../net/connect/connector';
import { FetchFailure, LOGIN_REFUSED, networkFailure, timedOut } from '../../net/failures';
import { openDataChannel } from './data-channel';

export interface FtpSettings {
  isPassive: boolean;
  /** For ftps: TLS from the first byte, on port 990 unless another is named. */
  isImplicit: boolean;
  resumesTls: boolean;
  hasClearData: boolean;
  /** For ftps: go on without TLS if the server has none. */
  mayFallBack: boolean;
}

/** A reply in the 400s is passing, and one in the 500s is the server's last word. */
function ftpFailure(error: unknown): Error {
  if (!(error instanceof FTPError)) return networkFailure(error);
  return new FetchFailure(`the server said "${error.message.trim().slice(0, 300)}"`, error.code < 500, error.code);
}

export const isRefusal = (error: unknown): error is FetchFailure => error instanceof FetchFailure && !error.isPassing;

export class FtpSession {
  readonly #library: Library;
  /** The library says goodbye to a socket that was never connected, which is not worth showing. */
  #hasBegun = false;
  #protectsData = false;
  #home = '/';
  #folder = '/';

  constructor(
    private readonly url: URL,
    private readonly connector: Connector,
    private readonly settings: FtpSettings,
    private readonly timeoutMs: number,
    onLine: (line: string) => void,
  ) {
    this.#library = new Library(timeoutMs);
    this.#library.ftp.encoding = 'latin1';
    this.#library.ftp.log = (line) => {
      if (this.#hasBegun && /^[<>] /.test(line)) onLine(line);
    };
  }

  get isOpen(): boolean {
    return !this.#library.closed;
  }

  async open(login: Login, type: string): Promise<void> {
    const { url, connector, settings } = this;
    const { ftp } = this.#library;
    const isImplicit = url.protocol === 'ftps:' && settings.isImplicit;
    try {
      const socket = await connector.dial(url, Number(url.port) || (isImplicit ? 990 : 21));
      ftp.socket = isImplicit ? await connector.secure(socket, url) : socket;
      this.#hasBegun = true;
      await ftp.handle(undefined, (reply, task) => {
        if (reply instanceof Error) task.reject(reply);
        else if (reply.code >= 200) task.resolve(reply);
      });
      if (url.protocol === 'ftps:' && !isImplicit) {
        if (await this.#attempt('AUTH TLS')) ftp.socket = await connector.secure(socket, url);
        else if (!settings.mayFallBack) throw new FetchFailure('the server does not offer TLS', false);
      }
      await this.#logIn(login);
      if (ftp.hasTLS && !settings.hasClearData) {
        for (const command of ['PBSZ 0', 'PROT P']) await this.#send(command);
        this.#protectsData = true;
      }
      await this.#attempt('SYST');
      this.#home = this.#folder = /"(.*)"/.exec((await this.#attempt('PWD'))?.message ?? '')?.[1] ?? '/';
      await this.#send(`TYPE ${type}`);
    } catch (error) {
      this.close();
      throw ftpFailure(error);
    }
  }

  /** `folder` is relative to where the login began, unless it starts with a slash. */
  async enter(folder: string): Promise<void> {
    const whole = folder.startsWith('/') ? folder : `${this.#home.replace(/\/$/, '')}/${folder}`;
    const target = folder === '' ? this.#home : whole;
    if (target !== this.#folder) await this.#send(`CWD ${target}`);
    this.#folder = target;
  }

  async sizeOf(name: string): Promise<number | undefined> {
    const digits = /^213 +(\d+)/.exec((await this.#attempt(`SIZE ${name}`))?.message ?? '')?.[1];
    return digits === undefined ? undefined : Number(digits);
  }

  /** Sends RETR or LIST. `from` is where the bytes start, which is 0 if the server cannot restart. */
  async receive(command: string, offset = 0): Promise<{ from: number; body: AsyncIterable<Buffer> }> {
    const { ftp } = this.#library;
    const channel = await openDataChannel(ftp.socket, this.connector, this.settings.isPassive, this.timeoutMs, (line) =>
      this.#send(line),
    );
    try {
      const from = offset > 0 && (await this.#attempt(`REST ${offset}`)) ? offset : 0;
      let begin: (() => void) | undefined;
      const begun = new Promise<void>((resolve) => (begin = resolve));
      const done = ftp.handle(command, (reply, task) => {
        if (reply instanceof Error) task.reject(reply);
        else if (reply.code >= 200) task.resolve(reply);
        else begin?.();
      });
      await Promise.race([begun, done]);
      // The control connection is silent for as long as the transfer takes.
      ftp.socket.setTimeout(0);
      return { from, body: this.#read(channel.socket(), done) };
    } catch (error) {
      channel.close();
      throw ftpFailure(error);
    }
  }

  close(): void {
    this.#library.close();
  }

  async #logIn({ user, password }: Login): Promise<void> {
    const reply = await this.#attempt(`USER ${user}`);
    // Busy servers turn users away before the password, so that is worth another try.
    if (!reply) throw new FetchFailure('the server turned this user away', true);
    if (reply.code >= 300 && !(await this.#attempt(`PASS ${password}`)))
      throw new FetchFailure('the server refused the user name or password', false).because(LOGIN_REFUSED);
  }

  async *#read(arriving: Promise<Socket>, done: Promise<unknown>): AsyncIterable<Buffer> {
    const { ftp } = this.#library;
    let isWhole = false;
    try {
      const socket = this.#protectsData ? await this.#protect(await arriving) : await arriving;
      socket.setTimeout(this.timeoutMs).on('timeout', () => socket.destroy(timedOut()));
      for await (const chunk of socket as AsyncIterable<Buffer>) {
        socket.setTimeout(0);
        yield chunk;
        socket.setTimeout(this.timeoutMs);
      }
      ftp.socket.setTimeout(this.timeoutMs);
      await done;
      ftp.socket.setTimeout(0);
      isWhole = true;
    } catch (error) {
      throw ftpFailure(error);
    } finally {
      if (!isWhole) this.close();
    }
  }

  /** Servers take the control connection's TLS session as proof that the same client is asking. */
  async #protect(socket: Socket): Promise<Socket> {
    const { ftp } = this.#library;
    const session = ftp.tlsSessionStore ?? (ftp.socket as TLSSocket).getSession();
    const secure = await this.connector.secure(
      socket,
      this.url,
      undefined,
      this.settings.resumesTls ? session : undefined,
    );
    return secure.on('session', (next: Buffer) => (ftp.tlsSessionStore = next));
  }

  #send(command: string): Promise<FTPResponse> {
    return this.#library.send(command).catch((error: unknown) => Promise.reject(ftpFailure(error)));
  }

  /** Undefined if the server turns the command down. */
  #attempt(command: string): Promise<FTPResponse | undefined> {
    return this.#send(command).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      return undefined;
    });
  }
}
