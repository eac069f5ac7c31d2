// What the readers of list files share.
import { parseAddress } from '../address';

/** What should be an address, and is refused by its line if it is none. */
export interface Entry {
  text: string;
  line: number;
}

const HEADING =
  /^([\p{L}\d ()_-]*[ _-])?(url|uri|address|adresse|link|lien|(web ?)?(site|seite|page)|domain|href|enlace|dirección)(e?s|n)?([ _-][\p{L}\d ()_-]*)?:?$/iu;

export const isHeading = (text: string): boolean => HEADING.test(text.trim().replace(/^"(.*)"$/, '$1'));

/** Also true of a mistyped one, such as "htp:/example.org". */
export const hasScheme = (text: string): boolean => /^\W{0,3}([a-z]{2,6}(:\/|\/\/)|www\.)/i.test(text.trim());

export function isAddress(text: string): boolean {
  try {
    return Boolean(parseAddress(text));
  } catch {
    return false;
  }
}

/** A space may be part of a path, so only a mark with spaces around it, or a scheme, parts an address from its title. */
export function lineEntry(written: string, line: number, allHaveTitles: boolean): Entry {
  const cells = written.trim().split(/\s+\||\|(?=\s|$|https?:)|\s*"\|"\s*|\t+|\s+[–—]\s+|\s+#\s|\s+(?=https?:\/\/)/i);
  const parts = cells.map((cell) => cell.trim().replace(/^"(?=[^"]*$)|(?<=^[^"]*)"$/, ''));
  const addresses = parts.filter(hasScheme);
  // Two addresses on a line are refused, unless the second is the title of a page that had none.
  if (addresses.length > 1 && !written.includes(' | ')) return { text: written, line };
  const text = addresses[0] ?? parts.find(isAddress) ?? written;
  // A name in a path may hold a hyphen between spaces too.
  const [, address, title = ''] = /^(\S+) - (.*)/.exec(text) ?? [];
  const isWhole = address !== undefined && (allHaveTitles || /\/$|\.\w{2,5}$/.test(address));
  return { text: isWhole && !/\/|\.\w{2,4}$/.test(title) ? address : text, line };
}
