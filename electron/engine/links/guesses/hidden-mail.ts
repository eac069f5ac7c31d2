// Writes out the e-mail addresses that Cloudflare hides, since its decoder knows a link only by its live address.
import { decodeHTMLAttribute } from 'entities/decode';
import { editOf, type Findings } from '../findings';
import { MARKUP, attributeOf, valueOf, type Tag } from '../html-tag';
import type { Source } from '../source';

const HIDDEN_LINK = /\/cdn-cgi\/l\/email-protection(?:#([\da-f]*))?\s*$/i;
const STAND_IN = /^\[email[^<]{1,12}protected\]<\/(?:a|span)>/i;
/** How far past its tag an element with `data-cfemail` is read. */
export const STAND_IN_CHARS = 40;

/** The first byte is the key to the others. */
function decode(hex: string | undefined): string | undefined {
  if (!hex || !/^(?:[\da-f]{2}){2,2000}$/i.test(hex)) return undefined;
  const bytes = Buffer.from(hex, 'hex');
  const key = bytes[0] ?? 0;
  return decodeHTMLAttribute(Buffer.from(bytes.subarray(1).map((byte) => byte ^ key)).toString());
}

const asText = (text: string) => text.replace(/[^\w@.+-]/gu, (character) => `&#${character.codePointAt(0)};`);

/** Returns whether the element is dealt with. */
export function revealMail(source: Source, tag: Tag, found: Findings): boolean {
  const [hidden, href] = [attributeOf(tag, 'data-cfemail'), attributeOf(tag, 'href')];
  const shown = hidden && decode(valueOf(source, hidden).text);
  const standIn = shown && STAND_IN.exec(source.text.slice(tag.end, tag.end + STAND_IN_CHARS))?.[0];
  if (standIn) {
    found.repairs.push(editOf(source, tag.start, tag.end + standIn.length, asText(shown)));
    return true;
  }
  const link = href && HIDDEN_LINK.exec(valueOf(source, href).text);
  const address = link ? (decode(link[1]) ?? shown) : undefined;
  if (!href || !address) return false;
  const url = `mailto:${address.replace(/[^!-~]+/g, encodeURIComponent)}`;
  found.repairs.push(editOf(source, href.start, href.end, `href="${MARKUP.escape(url)}"`));
  return true;
}
