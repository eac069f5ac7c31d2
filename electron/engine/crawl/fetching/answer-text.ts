import { decodeBody } from '../../net/transfer/content-coding';
import type { Answer } from '../../net/transfer/exchange';

/** No sign-in page or notice is larger. */
export const PROBED_BYTES = 2 * 1024 * 1024;

/** The start of an answer that is not saved, one byte to a character, or '' if it is no page or text. */
export async function answerText(answer: Answer, url: URL): Promise<string> {
  let text = '';
  if (!/html|^text\/plain/.test(answer.headers['content-type'] ?? 'html')) return text;
  for await (const chunk of decodeBody(answer.body, answer.headers, url)) {
    text += chunk.toString('latin1');
    if (text.length >= PROBED_BYTES) break;
  }
  return text;
}
