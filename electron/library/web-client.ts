import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { parseAddress } from '../../shared/address';
import { EXIT, UserError } from '../../shared/errors';
import { formatBytes } from '../../shared/text';
import { encodingOf } from '../engine/net/transfer/page-encoding';
import type { Client, ClientOptionName, ClientOptions, GivenHeaders, Fields, Head, Reply } from './api';
import type { RequestOptions, Stored, SubmitOptions } from './api';
import { givenOptions } from './given-options';
import { Requests, type Call, type Reader } from './requests';
import { storeFile } from './store-file';

const OPTION_NAMES: Record<ClientOptionName, 0> = {
  ...{ connections: 0, maxRedirects: 0, timeoutSeconds: 0, userAgent: 0, from: 0, http2: 0 },
  ...{ useProxy: 0, proxy: 0, proxyUser: 0, proxyPassword: 0, servers: 0, netrc: 0 },
  ...{ caCertificate: 0, checkCertificate: 0, allowPrivate: 0 },
};
const MOST_BYTES_IN_MEMORY = 256 * 1024 * 1024;

function checkedHeaders(headers: GivenHeaders = {}): Record<string, string> {
  const entries = (Symbol.iterator in headers ? [...headers] : Object.entries(headers)).map(([name, value]) => {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch {
      throw new UserError(`The header ${JSON.stringify(name)} has a character that a header cannot hold.`, EXIT.usage);
    }
    return [name.toLowerCase(), value] as const;
  });
  return Object.fromEntries(entries);
}

const readReply: Reader<Reply> = async (head, chunks) => {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    if ((size += chunk.length) > MOST_BYTES_IN_MEMORY)
      throw new UserError(`${head.url} is larger than ${formatBytes(MOST_BYTES_IN_MEMORY)}; store() takes any size.`);
  }
  const body = Buffer.concat(parts);
  return { ...head, body, text: () => legacyHookDecode(body, encodingOf(head.headers, body)) };
};

const pairsOf = (fields: Fields) =>
  Object.entries(fields).flatMap(([name, values]) => [values].flat().map((value): [string, string] => [name, value]));

export class WebClient implements Client {
  readonly #requests: Requests;
  readonly #headers: Record<string, string>;

  readonly #closing = new AbortController();

  constructor({ headers, ...given }: ClientOptions) {
    const options = givenOptions(given, (name) => Object.hasOwn(OPTION_NAMES, name));
    this.#requests = new Requests(options);
    this.#headers = checkedHeaders(headers);

    setMaxListeners(0, this.#closing.signal);
  }

  get(url: string | URL, options?: RequestOptions): Promise<Reply> {
    return this.#send(url, options, {}, readReply);
  }

  head(url: string | URL, options?: RequestOptions): Promise<Head> {
    // Or Content-Length would be that of a compressed body.
    return this.#send(url, options, { method: 'HEAD', openHeaders: { 'accept-encoding': 'identity' } }, (head) =>
      Promise.resolve(head),
    );
  }

  store(url: string | URL, file: string, options?: RequestOptions): Promise<Stored> {
    return this.#send(url, options, {}, (head, body) => storeFile(file, head, body, false));
  }

  async mirror(url: string | URL, file: string, options?: RequestOptions): Promise<Stored> {
    const old = await fs.promises.stat(file).catch(() => undefined);
    const openHeaders = old?.isFile() && old.size > 0 ? { 'if-modified-since': old.mtime.toUTCString() } : undefined;
    return this.#send(url, options, { openHeaders }, (head, body) => storeFile(file, head, body, true));
  }

  post(url: string | URL, fields: Fields, options?: RequestOptions): Promise<Reply> {
    const body = Buffer.from(new URLSearchParams(pairsOf(fields)).toString());
    return this.#send(
      url,
      options,
      { method: 'POST', form: { type: 'application/x-www-form-urlencoded', body } },
      readReply,
    );
  }

  async submit(url: string | URL, fields: Fields, options: SubmitOptions = {}): Promise<Reply> {
    const { fillForm } = await import('./fill-form');
    const page = await this.get(url, options);
    const { action, form } = fillForm(page, parseAddress(String(url)), pairsOf(fields), options.form);
    const post = form && { method: 'POST', form, openHeaders: { origin: new URL(page.url).origin } };
    return this.#send(action, options, { ...post, referrer: page.url }, readReply);
  }

  async cookies(url: string | URL): Promise<Record<string, string>> {
    const cookies = (await this.#requests.engine.cookies()).listFor(parseAddress(String(url)));
    return Object.fromEntries(cookies.map(({ name, value }) => [name, value]));
  }

  close(): Promise<void> {
    this.#closing.abort(new UserError('The client is closed.'));
    return this.#requests.engine.close();
  }

  async #send<T>(url: string | URL, options: RequestOptions = {}, call: Partial<Call>, read: Reader<T>): Promise<T> {
    const headers = { ...this.#headers, ...checkedHeaders(options.headers) };
    const signal = options.signal ? AbortSignal.any([this.#closing.signal, options.signal]) : this.#closing.signal;
    return this.#requests.send({ url: parseAddress(String(url)), method: 'GET', headers, signal, ...call }, read);
  }
}
