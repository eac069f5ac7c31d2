// --warc-file: writes each of a client's requests and answers into a web archive, less what says who the user is.

import type { Options } from '../../../shared/options/schema';
import { statusText, type Tap } from '../net/client';
import type { Answer, WireRequest } from '../net/transfer/exchange';
import { WarcFile, newRecordId, warcName } from './warc-file';

const SECRET = /cookie|authoriz|authentication-info|token|secret|session|csrf|xsrf|(^|-)(api-?)?key$|(^|-)auth($|-)/i;
/** Of a body that the run has no use for, such as an error page's, this much is still read for the record. */
const UNWANTED = { bytes: 1024 * 1024, ms: 5000 };

function answerHead({ status, headers, head, fields }: Answer): string[] {
  if (head) return head.trimEnd().split(/\r?\n(?![ \t])/);
  const raw = fields?.raw ?? Object.entries(headers).flat();
  const lines = raw.flatMap((name, index) => (index % 2 === 0 ? `${name ?? ''}: ${raw[index + 1] ?? ''}` : []));
  return [`HTTP/1.1 ${fields ? `${status} ${fields.reason}` : statusText(status)}`, ...lines];
}

const requestHead = ({ method, path, origin, headers }: WireRequest): string[] => [
  `${method} ${path} HTTP/1.1`,
  ...Object.entries({ host: new URL(origin).host, ...headers }).map(([name, value]) => `${name}: ${value}`),
];

export class Recording implements Tap {
  readonly #warc: WarcFile;
  readonly #ownHeaders: string[];
  #closing: Promise<void> | undefined;
  readonly #open = new Set<Promise<void>>();

  constructor({ warcFile, headers, servers }: Pick<Options, 'warcFile' | 'headers' | 'servers'>) {
    this.#warc = new WarcFile(warcName(warcFile));
    const all = [...headers, ...servers.flatMap((entry) => entry.headers ?? [])];
    this.#ownHeaders = all.map((header) => header.slice(0, header.indexOf(':')).toLowerCase());
  }

  listen(wire: WireRequest, answer: Answer): Answer {
    const block = this.#warc.newBlock(this.#withoutSecrets(answerHead(answer)));
    const chunks = answer.body[Symbol.asyncIterator]();
    const [date, id] = [new Date().toISOString(), newRecordId()];
    let isOver = false;
    let isDiscarded = false;

    const end = (truncated?: string) => {
      if (isOver) return;
      isOver = true;
      const common = { 'WARC-Date': date, 'WARC-Target-URI': wire.origin + wire.path };

      const type = (kind: string) => ({ 'WARC-Type': kind, 'Content-Type': `application/http;msgtype=${kind}` });
      this.#warc.add(
        {
          ...type('request'),
          ...common,
          'WARC-Concurrent-To': id,
          'WARC-Truncated': (wire.body ?? wire.bodyFile) ? 'unspecified' : undefined,
        },
        this.#warc.newBlock(this.#withoutSecrets(requestHead(wire))),
      );
      this.#warc.add({ ...type('response'), ...common, 'WARC-Record-ID': id, 'WARC-Truncated': truncated }, block);
    };
    const next = async (): Promise<IteratorResult<Buffer>> => {
      const result = await chunks.next().catch((error: unknown) => {
        end('disconnect');
        throw error;
      });
      if (result.done) end();
      else if (!isOver) this.#warc.fill(block, result.value);
      if (result.done) await this.#warc.caughtUp();
      return result;
    };
    const drain = async () => {
      const timer = setTimeout(() => answer.discard(), UNWANTED.ms);
      const until = block.length + UNWANTED.bytes;
      try {
        while (!isOver && block.length < until) await next();
      } catch {
        // The record says that it was cut, and a fault of the archive's is met again on closing.
      }
      clearTimeout(timer);
      end('length');
      answer.discard();
    };
    const discard = () => {
      if (isDiscarded) return;
      isDiscarded = true;
      const draining = drain().finally(() => this.#open.delete(draining));
      this.#open.add(draining);
    };
    return { ...answer, body: { [Symbol.asyncIterator]: () => ({ next }) }, discard };
  }

  caughtUp(): Promise<unknown> {
    return Promise.all(this.#open);
  }

  /** Call it before the client closes, which would cut the last bodies short. Rejects if a record could not be written. */
  close(): Promise<void> {
    return (this.#closing ??= this.caughtUp().then(() => this.#warc.close()));
  }

  #withoutSecrets([first = '', ...lines]: string[]): Buffer {
    const isSecret = (name: string) => SECRET.test(name) || this.#ownHeaders.includes(name.toLowerCase());
    const kept = lines
      .filter((line) => !isSecret(line.slice(0, line.indexOf(':')).trim()))
      // The body is no longer in chunks, and a reader would look for them.
      .map((line) => line.replace(/^(?=transfer-encoding\s*:)/i, 'X-Archive-Orig-'));
    return Buffer.from(`${[first, ...kept].join('\r\n')}\r\n\r\n`, 'latin1');
  }
}
