// An answer's headers in one form, whichever client read them.

export type Headers = Record<string, string | undefined>;

export interface AnswerHeaders {
  /** Names are in lower case. Repeated headers are joined, apart from Set-Cookie. */
  headers: Headers;
  setCookies: string[];
}

const SINGLE_VALUED = /^(location|content-length|etag|last-modified|retry-after|date|content-disposition)$/;

/** `fields` holds each name followed by its value. */
export function headersOfFields(fields: string[]): AnswerHeaders {
  const headers: Headers = {};
  const setCookies: string[] = [];
  for (let at = 0; at < fields.length; at += 2) {
    const name = fields[at]?.toLowerCase() ?? '';
    const value = fields[at + 1] ?? '';
    const earlier = headers[name];
    if (name === 'set-cookie') setCookies.push(value);
    else if (typeof earlier !== 'string') headers[name] = value;
    else if (!SINGLE_VALUED.test(name)) headers[name] = `${earlier}, ${value}`;
  }
  return { headers, setCookies };
}

/** For the headers as Node's clients give them. */
export const tidyHeaders = (raw: Record<string, string | string[] | undefined>): AnswerHeaders =>
  headersOfFields(
    Object.entries(raw).flatMap(([name, values = []]) => [values].flat().flatMap((each) => [name, each])),
  );
