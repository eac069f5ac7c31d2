// On Windows, takes Ctrl+C and the keyboard from the console launcher: see build/assets/console/launcher.c.
import net from 'node:net';
import { Readable } from 'node:stream';

/** Stands for a terminal. It connects at the first read, since the launcher then starts to take what is typed. */
class Keyboard extends Readable {
  readonly isTTY = true;
  #isHidden = false;
  #isConnected = false;

  constructor(private readonly pipes: string) {
    super();
  }

  /** Only the question for a password asks for this. */
  setRawMode(isRaw: boolean): this {
    this.#isHidden = isRaw;
    return this;
  }

  override _read(): void {
    if (this.#isConnected) return;
    this.#isConnected = true;
    net
      .connect(this.pipes + (this.#isHidden ? 'password' : 'lines'))
      .on('data', (bytes) => this.push(bytes))
      .on('error', () => undefined)
      .on('close', () => this.push(null));
  }
}

function raise(signal: 'SIGINT' | 'SIGTERM', exitCode: number): void {
  if (!process.emit(signal, signal)) process.exit(exitCode);
}

export function linkToConsole(): void {
  const {
    SITESIP_CONSOLE_PIPES: pipes,
    SITESIP_CONSOLE_TYPED: isTyped,
    SITESIP_CONSOLE_COLUMNS: columns,
  } = process.env;
  if (!pipes) return;
  delete process.env.SITESIP_CONSOLE_PIPES;
  delete process.env.SITESIP_CONSOLE_TYPED;
  delete process.env.SITESIP_CONSOLE_COLUMNS;
  if (columns) Object.assign(process.stdout, { isTTY: true, columns: Number(columns) });
  if (isTyped) Object.defineProperty(process, 'stdin', { value: new Keyboard(pipes) });
  net
    .connect(`${pipes}signals`)
    .on('data', () => raise('SIGINT', 130))
    // The launcher was ended, as by Task Scheduler or by closing its console.
    .on('end', () => raise('SIGTERM', 143))
    .on('error', () => undefined)
    .unref();
}
