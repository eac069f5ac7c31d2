// One call of a client: its turn at the server, its redirects, and its failure as a sentence.
import { unescape } from 'node:querystring';
import { publicAddress } from '../../shared/address';
import { UserError } from '../../shared/errors';
import type { Options } from '../../shared/options/schema';
import { Semaphore } from '../engine/base/semaphore';
import { serverOf } from '../engine/base/url-facts';
import { Trust } from '../engine/net/auth/trust';
import { Client, redirectTarget } from '../engine/net/client';
import { AddressGuard, SYSTEM_NETWORK } from '../engine/net/connect/address-guard';
import { basicAuthorization } from '../engine/net/connect/proxy';
import { FetchFailure, Refusal, networkFailure } from '../engine/net/failures';
import { decodeBody } from '../engine/net/transfer/content-coding';
import type { Answer } from '../engine/net/transfer/exchange';
import type { Head } from './api';

export interface Call {
  url: URL;
  method: string;
  /** These go only to the server that the caller named. */
  headers: Record<string, string>;
  /** These follow every redirect. */
  openHeaders?: Record<string, string>;
  form?: { type: string; body: Buffer };
  referrer?: string;
  signal: AbortSignal;
}

export type Reader<T> = (head: Head, body: AsyncIterable<Buffer>) => Promise<T>;

async function* bodyOf({ body, headers }: Answer, url: URL): AsyncIterable<Buffer> {
  try {
    yield* decodeBody(body, headers, url);
  } catch (error) {
    throw networkFailure(error);
  }
}

const loginOf = ({ username, password }: URL) =>
  username && { authorization: basicAuthorization(unescape(username), unescape(password)) };

export class Requests {
  readonly engine: Client;
  readonly #connections = new Map<string, Semaphore>();

  constructor(private readonly options: Options) {
    // The caller may name any address. It is where a redirect leads that is checked, below.
    this.engine = new Client([], { ...options, allowPrivate: true }, SYSTEM_NETWORK, () => undefined);
  }

  async send<T>(call: Call, read: Reader<T>): Promise<T> {
    try {
      return await this.#follow(call, read);
    } catch (error) {
      call.signal.throwIfAborted();
      if (!(error instanceof FetchFailure || error instanceof Refusal)) throw error;
      const cause = error instanceof Refusal && !error.detail ? 'it redirects to a private address' : error.message;
      throw new UserError(`Cannot fetch ${publicAddress(call.url)}: ${cause}.`);
    }
  }

  async #follow<T>(call: Call, read: Reader<T>): Promise<T> {
    const { signal, referrer } = call;
    const { maxRedirects, allowPrivate } = this.options;
    const named = new Trust([call.url]);
    const guard = new AddressGuard([call.url], allowPrivate, SYSTEM_NETWORK);
    let { method, form } = call;
    let url = new URL(publicAddress(call.url));
    for (let hops = 0; ; hops++) {
      const headers = {
        ...call.openHeaders,
        ...(form && { 'content-type': form.type }),
        ...(named.covers(url) && { ...loginOf(call.url), ...call.headers }),
      };
      const step = await this.#turnsAt(url).take(signal, async () => {
        const answer = await this.engine.request({ url, method, headers, body: form?.body, referrer, signal });
        const { status } = answer;
        try {
          const target = maxRedirects > 0 ? redirectTarget(answer, url) : undefined;
          // A form's fields are sent again only to the server that they were meant for.
          if (target && !(form && status >= 307 && !named.covers(target))) return { target, status };
          const head = { url: url.href, status, ok: status >= 200 && status < 300, headers: answer.headers };
          return { value: await read(head, bodyOf(answer, url)) };
        } finally {
          answer.discard();
        }
      });
      if (!step.target) return step.value;
      if (hops === maxRedirects) throw new FetchFailure(`it redirects more than ${maxRedirects} times in a row`, false);
      if (form && step.status < 307) [method, form] = ['GET', undefined];
      url = new URL(publicAddress(step.target));
      // A name that can't be looked up here may still be known to a proxy.
      if (url.host !== call.url.host)
        await guard.addressesOf(url).catch((error: unknown) => error instanceof Refusal && Promise.reject(error));
    }
  }

  #turnsAt(url: URL): Semaphore {
    const connections = this.#connections.get(serverOf(url)) ?? new Semaphore(this.options.connections);
    this.#connections.set(serverOf(url), connections);
    return connections;
  }
}
