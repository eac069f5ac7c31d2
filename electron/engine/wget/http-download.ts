// Fetches one HTTP URL, as far as its first redirect. What to ask, and whether to ask at all, is judged by the disk.
import { decodeBody } from '../net/transfer/content-coding';
import { dispositionOf } from '../net/transfer/disposition';
import type { Answer } from '../net/transfer/exchange';
import { bytesOf, textOf, withoutLogin } from './addresses';
import { exists, setTime, statOf } from './disk';
import { acceptsName } from './filters';
import { ask, lengthOf, modifiedMsOf, natureOf, statusOf, type Errand } from './http-request';
import { localName, looksLikePage } from './local-names';
import type { WgetOptions } from './options';
import { Receiver, claimName } from './receive';
import { Setback, withRetries, type Held, type WgetRun } from './run';

export interface Redirect {
  location: string;
  status: number;
}

/** Undefined if all went well and there is no file. */
type Result = Held | Redirect | undefined;

const REDIRECTS = [300, 301, 302, 303, 307, 308];
const GATEWAY_TIMEOUT = 504;

export class HttpDownload {
  readonly #receiver: Receiver;
  #name: string;
  #needsHead = false;
  /** The failure that goes with an error page which was saved all the same. */
  setback: Setback | undefined;

  constructor(
    private readonly run: WgetRun,
    private readonly options: WgetOptions,
    private readonly errand: Errand,
  ) {
    const { singleFile } = options.saving;
    this.#name = singleFile === undefined ? localName(errand.namedAfter, options) : bytesOf(singleFile);
    this.#receiver = new Receiver(run, options, withoutLogin(errand.url));
  }

  async fetch(): Promise<Result> {
    const { saving, naming, common } = this.options;
    const isNamed = !naming.usesDisposition || this.run.output !== undefined;
    if (isNamed && this.#isInTheWay(this.#name)) return this.#keep(this.#name, 'exists');
    const comparesByHead = common.modifiedOnly && (!isNamed || (!saving.asksIfModified && exists(this.#name)));
    this.#needsHead = saving.checksOnly || comparesByHead || (!isNamed && saving.resumes);
    return withRetries(this.run, withoutLogin(this.errand.url), async (attempt) => {
      if (this.#needsHead) {
        const verdict = await this.#using(ask(this.run, this.errand, true, {}), (answer) => this.#judgeHead(answer));
        if (verdict !== 'get') return verdict;
        this.#needsHead = false;
        return this.#get(attempt, false);
      }
      return this.#get(attempt, common.modifiedOnly && saving.asksIfModified && !this.#receiver.file);
    });
  }

  async #using<T>(asking: Promise<Answer>, use: (answer: Answer) => T | Promise<T>): Promise<T | Redirect> {
    const answer = await asking;
    const { status, headers } = answer;
    try {
      return REDIRECTS.includes(status) && headers.location
        ? { location: headers.location, status }
        : await use(answer);
    } finally {
      answer.discard();
      // A challenge without a length was taken to have no body, and one may still come.
      if (status === 401) await this.run.client.hangUp();
    }
  }

  #judgeHead(answer: Answer): Result | 'get' {
    // Servers that don't know HEAD answer so.
    if (answer.status === 500 || answer.status === 501) return 'get';
    if (answer.status >= 300) throw this.#failure(answer);
    const file = this.#nameFor(answer).join('');
    if (this.options.common.modifiedOnly && this.#isCurrent(file, answer)) return this.#keep(file, 'current', answer);
    const { saving, selection } = this.options;
    if (!saving.checksOnly || ((selection.isRecursive || selection.takesParts) && natureOf(answer).syntax))
      return 'get';
    this.run.emit({ type: 'present', url: withoutLogin(this.errand.url).href, status: statusOf(answer) });
    return undefined;
  }

  #get(attempt: number, isConditional: boolean): Promise<Result> {
    this.#receiver.resume(this.#name);
    const { position } = this.#receiver;
    const local = isConditional ? this.#original(this.#name) : undefined;
    const headers = {
      ...(position > 0 && { range: `bytes=${position}-` }),
      ...(local && { 'if-modified-since': local.mtime.toUTCString() }),
    };
    return this.#using(ask(this.run, this.errand, false, headers), (answer) => {
      const { status } = answer;
      const [name, ending] = this.#nameFor(answer);
      // A 304 does not say what the file is, so it is not read for links.
      if (local && status === 304) return { ...this.#keep(this.#name, 'unmodified'), syntax: undefined };
      if (local && status === 200 && this.#isCurrent(this.#name, answer))
        return this.#keep(this.#name, 'current', answer);
      const hasNoMore = position > 0 && status === 200 && (lengthOf(answer) ?? Infinity) <= position;
      if (hasNoMore || status === 416) return this.#keep(this.#receiver.file ?? this.#name, 'complete');
      if (status >= 300) {
        const failure = this.#failure(answer);
        if (!this.options.saving.savesErrorPages || failure.fault !== 'server' || position > 0) throw failure;
        this.setback = failure;
      }
      if (status === 204) return undefined;
      if (!this.#receiver.file && this.#isInTheWay(name + ending)) return this.#keep(name + ending, 'exists');
      return this.#save(answer, name, ending, attempt);
    });
  }

  async #save(answer: Answer, name: string, ending: string, attempt: number): Promise<Held> {
    const { options, run, errand } = this;
    const { saving, selection } = options;
    const receiver = this.#receiver;
    const from = answer.status === 206 ? Number(/(\d+)-/.exec(answer.headers['content-range'] ?? '')?.[1]) : 0;
    if (!(from <= receiver.position))
      throw new Setback('network', 'the server sent another part of the file', 206, true);
    const isUnwanted = (selection.isRecursive || selection.takesParts) && !acceptsName(selection, name + ending);
    const isTemporary = !run.output && (saving.discards || saving.checksOnly || isUnwanted);
    const file =
      receiver.file ?? (run.output ? name : claimName(options, name, isTemporary ? `${ending}.tmp` : ending));
    const length = lengthOf(answer);
    const isPacked = options.common.compression && answer.status !== 206 && 'content-encoding' in answer.headers;
    const incoming = {
      body: answer.body,
      from,
      size: length === undefined || isPacked ? undefined : from + length,
      mediaType: answer.headers['content-type'],
      preface: saving.savesHeaders ? answer.head : undefined,
      ...(isPacked && { decode: (body: AsyncIterable<Buffer>) => decodeBody(body, answer.headers, errand.url) }),
    };
    await receiver.receive(file, incoming, attempt);
    const modifiedMs = modifiedMsOf(answer);
    const isErrorPage = this.setback !== undefined;
    if (saving.usesServerTime && modifiedMs !== undefined && file !== '-' && !isErrorPage) setTime(file, modifiedMs);
    // The original goes by the name that the next run will look for, before it knows the type.
    const original = `${file.slice(0, file.length - ending.length)}.orig`;
    return { url: errand.url, file, ...natureOf(answer), offset: receiver.offset, isTemporary, isErrorPage, original };
  }

  /** The file's name, and the extension that it still lacks. */
  #nameFor(answer: Answer): [name: string, ending: string] {
    const { naming } = this.options;
    if (this.run.output) return [this.#name, ''];
    const given = naming.usesDisposition && dispositionOf(answer.headers['content-disposition']).name;
    if (given) this.#name = localName(this.errand.namedAfter, this.options, bytesOf(given));
    const { syntax } = natureOf(answer);
    const hasEnding = (syntax === 'css' ? /\.css$/i : /\.html?$/i).test(this.#name);
    return [this.#name, naming.addsExtension && syntax && !hasEnding ? `.${syntax}` : ''];
  }

  #isInTheWay(file: string): boolean {
    return this.options.saving.keepsExisting && !this.run.output && statOf(file)?.isDirectory() === false;
  }

  /** A page whose links were converted is judged by its unconverted copy. */
  #original(file: string) {
    const found = statOf(file);
    if (!found?.isFile()) return undefined;
    return (this.options.saving.keepsOriginals ? statOf(`${file}.orig`) : undefined) ?? found;
  }

  #isCurrent(file: string, answer: Answer): boolean {
    const local = this.#original(file);
    const modifiedMs = modifiedMsOf(answer) ?? Infinity;
    return local !== undefined && local.mtimeMs >= modifiedMs && (lengthOf(answer) ?? local.size) === local.size;
  }

  #keep(file: string, why: 'exists' | 'current' | 'unmodified' | 'complete', answer?: Answer): Held {
    this.run.emit({ type: 'kept', file: textOf(file), why });
    const byName = looksLikePage(file) ? 'html' : /\.css$/i.test(file) ? 'css' : undefined;
    const nature = answer && natureOf(answer);
    return { url: this.errand.url, file, syntax: byName ?? nature?.syntax, charset: nature?.charset };
  }

  #failure(answer: Answer): Setback {
    const { status } = answer;
    const isRetried = this.options.asking.retriedStatuses.includes(status);
    if (status === 401) return new Setback('login', `${statusOf(answer)}: the login is missing or wrong`, status);
    if (status === GATEWAY_TIMEOUT || isRetried) return new Setback('network', statusOf(answer), status, true);
    return new Setback('server', statusOf(answer), status);
  }
}
