import { redirectTarget, type Client, type Request } from './client';
import { networkFailure } from './failures';
import { decodeBody } from './transfer/content-coding';
import type { Headers } from './transfer/headers';

export interface SmallAnswer {
  /** Where the redirects ended. */
  url: URL;
  status: number;
  headers: Headers;
  body: Buffer;
}

const MAX_REDIRECTS = 10;

/** Fetches something that is no part of the copy, such as robots.txt: follows redirects, and reads `maxBytes` at most. */
export async function fetchSmall(
  client: Client,
  first: Request,
  maxBytes: number,
  mayFollow: (to: URL) => boolean,
): Promise<SmallAnswer> {
  for (let request = first, hops = 0; ; hops++) {
    const { url, signal, referrer } = request;
    const answer = await client.request(request);
    const { status, headers } = answer;
    const target = redirectTarget(answer, url);
    if (target && hops < MAX_REDIRECTS && mayFollow(target)) {
      answer.discard();
      // A form's fields are sent again only to the origin that they were meant for.
      const repeatsPost = status >= 307 && target.origin === url.origin;
      target.hash = '';
      request = repeatsPost ? { ...request, url: target } : { url: target, signal, referrer };
      continue;
    }
    const chunks: Buffer[] = [];
    let bytes = 0;
    try {
      for await (const chunk of decodeBody(answer.body, headers, url)) {
        chunks.push(chunk);
        if ((bytes += chunk.length) >= maxBytes) break;
      }
    } catch (error) {
      throw networkFailure(error);
    } finally {
      answer.discard();
    }
    return { url, status, headers, body: Buffer.concat(chunks).subarray(0, maxBytes) };
  }
}
