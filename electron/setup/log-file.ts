import fs from 'node:fs';
import path from 'node:path';
import { UserError, fileFault, messageOf } from '../../shared/errors';
import type { LogLine } from '../../shared/log-lines';
import { defaultLogFile } from './places';

const ROTATE_AT_BYTES = 10 * 1024 * 1024;
const FLUSH_MS = 200;

/** Adds time-stamped lines to the log file, in batches. */
export class LogFile {
  readonly #fd: number;
  #pending = '';
  #timer: NodeJS.Timeout | undefined;
  #hasFailed = false;

  /** Throws a UserError if the file can't be opened. A later failure goes to `warn`, once, and the run goes on. */
  private constructor(
    private readonly file: string,
    private readonly warn: (message: string) => void,
  ) {
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      // Only Sitesip's own log is rotated: a file that the user named is theirs to manage.
      const size = file === defaultLogFile() ? (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0) : 0;
      if (size > ROTATE_AT_BYTES) fs.renameSync(file, `${file}.old`);
      this.#fd = fs.openSync(file, 'a');
    } catch (error) {
      throw new UserError(this.#complaint(error));
    }
  }

  /** Only a log file that the user named is worth refusing a run for: an account with no home folder can still copy. */
  static open(file: string, warn: (message: string) => void): LogFile | undefined {
    try {
      return new LogFile(file, warn);
    } catch (error) {
      if (file !== defaultLogFile()) throw error;
      warn(messageOf(error));
      return undefined;
    }
  }

  write(lines: LogLine[]): void {
    if (lines.length === 0 || this.#hasFailed) return;
    const time = new Date().toISOString();
    for (const { text } of lines) this.#pending += `${time} ${text}\n`;
    this.#timer ??= setTimeout(() => this.#flush(), FLUSH_MS).unref();
  }

  close(): void {
    this.#flush();
    fs.closeSync(this.#fd);
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const text = this.#pending;
    this.#pending = '';
    try {
      if (text) fs.appendFileSync(this.#fd, text);
    } catch (error) {
      this.#hasFailed = true;
      this.warn(this.#complaint(error));
    }
  }

  #complaint(error: unknown): string {
    return `Cannot write the log file ${this.file}: ${fileFault(error)}.`;
  }
}
