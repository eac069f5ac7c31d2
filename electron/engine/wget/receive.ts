// Writes one file's bytes, over as many attempts as it takes. HTTP and FTP share it.
import { networkFailure } from '../net/failures';
import { bytesOf, textOf } from './addresses';
import { FileFailure, freeName, makeFolderFor, makeWay, openFile, statOf } from './disk';
import type { WgetOptions } from './options';
import type { WgetRun } from './run';

export interface Incoming {
  body: AsyncIterable<Buffer>;
  /** The place in the remote file where the body starts. */
  from: number;
  size: number | undefined;
  mediaType?: string;
  /** Written before the body. */
  preface?: string;
  decode?: (body: AsyncIterable<Buffer>) => AsyncIterable<Buffer>;
}

/** Whether a file that is there already is the one to work on. If not, the new one is given a number. */
const reusesNames = ({ saving, naming, common }: WgetOptions): boolean =>
  saving.keepsExisting || saving.resumes || common.modifiedOnly || naming.hasFolders || saving.backups > 0;

/** The name to write to, for a file that would be called `name` and then `ending`. A folder in its place is a failure. */
export function claimName(options: WgetOptions, name: string, ending = ''): string {
  return reusesNames(options) || statOf(name + ending)?.isDirectory() ? name + ending : freeName(name, ending);
}

export class Receiver {
  /** How much of the remote file is here, or was passed over on purpose. */
  position: number;
  /** Set once something has been written. */
  file: string | undefined;
  /** Where the first byte went, in a file that holds several documents. */
  offset = 0;
  #appends = false;

  constructor(
    private readonly run: WgetRun,
    private readonly options: WgetOptions,
    private readonly url: URL,
  ) {
    this.position = options.saving.startByte ?? 0;
  }

  /** Goes on from the end of `file`, if the options say so. */
  resume(file: string): void {
    const found = this.options.saving.resumes && file !== '-' && !this.file ? statOf(file) : undefined;
    if (found?.isFile()) [this.position, this.#appends] = [found.size, true];
  }

  async receive(file: string, incoming: Incoming, attempt: number): Promise<void> {
    const { run, url } = this;
    const { size, mediaType, preface, decode } = incoming;
    const isFirst = this.file === undefined;
    if (!run.output) {
      makeFolderFor(file, bytesOf(this.options.common.folder));
      if (!this.#appends) makeWay(file, this.options.saving);
    } else if (isFirst && !this.#appends) this.offset = statOf(file)?.size ?? 0;
    const sink = run.output ?? openFile(file, this.#appends);
    [this.file, this.#appends] = [file, true];
    run.emit({ type: 'saving', file: textOf(file), size, from: this.position, mediaType });
    const transfer = run.transfers.begin(0, url.href);
    try {
      if (preface && isFirst && this.position === 0) await sink.write(Buffer.from(preface, 'latin1'));
      // A server that cannot restart sends again what is here already.
      let surplus = this.position - incoming.from;
      const metered = run.transfers.meter(transfer, incoming.body);
      for await (const chunk of decode?.(metered) ?? metered) {
        const fresh = chunk.subarray(Math.max(surplus, 0));
        surplus -= chunk.length;
        await sink.write(fresh);
        this.position += fresh.length;
        run.emit({ type: 'progress', bytes: this.position });
      }
    } catch (error) {
      throw error instanceof FileFailure ? error : networkFailure(error);
    } finally {
      run.transfers.end(transfer);
      if (!run.output) sink.close();
    }
    run.emit({ type: 'saved', url: url.href, file: textOf(file), bytes: this.position, size, attempt });
  }
}
