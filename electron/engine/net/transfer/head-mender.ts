// Rewrites the head of an answer as it arrives, and lets the body through.
import { LIMITS } from '../../base/limits';
import { FetchFailure, headersTooLarge } from '../failures';

export const NOT_HTTP = 'NOT_HTTP';
const STATUS_LINE = /^HTTP\/\d(?:\.\d)? +(\d{3})/i;

/** Rewrites a head as a strict parser wants it, dropping what a browser would pass over. */
function mendHead(status: string, head: string, ignoresLength: boolean): string {
  const lines = head
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/)
    .slice(1);
  const fields = lines.flatMap((line) => {
    const [, name, value = ''] = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(.*)$/s.exec(line) ?? [];
    return name ? [[name.toLowerCase(), value.replace(/[\0-\x1f\x7f]/g, ' ').trim()] as const] : [];
  });
  const isChunked = fields.some(([name, value]) => name === 'transfer-encoding' && /chunked$/i.test(value));
  const lengths = new Set(
    fields.flatMap(([name, value]) => (name === 'content-length' && !ignoresLength ? value.split(/ ?, ?/) : [])),
  );
  if (lengths.size > 1 && !isChunked) throw new FetchFailure('the server stated two different lengths', false);
  const [length = ''] = lengths;
  const framing = isChunked
    ? ['transfer-encoding: chunked']
    : /^\d{1,15}$/.test(length)
      ? [`content-length: ${length}`]
      : [];
  const others = fields
    .filter(([name]) => name !== 'content-length' && name !== 'transfer-encoding')
    .map((field) => field.join(': '));
  return [`HTTP/1.1 ${status} -`, ...others, ...framing, '', ''].join('\r\n');
}

export class HeadMender {
  /** The final head as it came, with its blank line, once it is in. */
  head: string | undefined;
  /** Whether the server means to keep the connection open. */
  persists = false;
  #held = '';

  constructor(
    private readonly wantsReuse: boolean,
    private readonly ignoresLength: boolean,
    private readonly takesHeadless: boolean,
  ) {}

  /** Returns the bytes to pass on, if there are any yet. */
  take(chunk: Buffer): Buffer | undefined {
    if (this.head !== undefined) return chunk;
    const all = this.#held + chunk.toString('latin1');
    let text = all.replace(/^\s+/, '');
    if (this.takesHeadless && !'HTTP'.startsWith(text.slice(0, 4).toUpperCase())) {
      this.head = '';
      return Buffer.from(mendHead('200', '', true) + all, 'latin1');
    }
    for (;;) {
      const end = /\r?\n\r?\n/.exec(text);
      const status = STATUS_LINE.exec(text)?.[1];
      if (!status && (end || text.length > 64))
        throw new FetchFailure('the server does not speak HTTP on this port', false).because(NOT_HTTP);
      if ((end?.index ?? text.length) > LIMITS.headerBytes) throw headersTooLarge();
      if (!status || !end) break;
      const rest = text.slice(end.index + end[0].length);
      if (!status.startsWith('1')) {
        this.head = text.slice(0, text.length - rest.length);
        return Buffer.from(this.#mended(status, text.slice(0, end.index), rest) + rest, 'latin1');
      }
      text = rest;
    }
    this.#held = text;
    return undefined;
  }

  #mended(status: string, head: string, rest: string): string {
    const connection = /^connection\s*:(.*)/im.exec(head)?.[1] ?? '';
    this.persists = head.startsWith('HTTP/1.1') ? !/close/i.test(connection) : /keep-alive/i.test(connection);
    // Some servers send a challenge with neither length nor body, and take the login only on the same connection.
    const isBareChallenge =
      status === '401' && this.wantsReuse && this.persists && !rest && !/^(content-length|transfer-enc)/im.test(head);
    return mendHead(status, isBareChallenge ? `${head}\r\ncontent-length: 0` : head, this.ignoresLength);
  }
}
