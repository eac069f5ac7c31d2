import { checkAddress } from './address';
import { UserError } from './errors';

const IN_PROSE = /\bhttps?:\/\/[^\s<>"“”«»]+/gi;
const count = (text: string, char: string) => text.split(char).length - 1;

/** Drops the punctuation of the sentence around an address, but keeps a bracket that the address itself opened. */
function withoutPunctuation(found: string): string {
  const address = found.replace(/[.,;:!?'’]{1,9}$/, '');
  const opener = { ')': '(', ']': '[' }[address.slice(-1)];
  const isStray = opener !== undefined && count(address, opener) < count(address, address.slice(-1));
  return isStray ? withoutPunctuation(address.slice(0, -1)) : address;
}

export const addressesInProse = (text: string): string[] => (text.match(IN_PROSE) ?? []).map(withoutPunctuation);

/** The address, or why it is none. */
function attempt(text: string): string | UserError {
  try {
    return checkAddress(text);
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

/** Splits what was typed into the address field. A space may be part of a path, so only a scheme starts a new address. */
export const splitTyped = (typed: string): string[] =>
  typed.split(/\s(?=["'<]?https?:\/\/)/i).flatMap((part) => part.trim() || []);

/** The addresses in dropped or pasted text: a list with one a line, or else any prose that has some in it. */
export function addressesInText(text: string): string[] {
  const lines = text.split(/[\r\n]+/).flatMap((line) => (/^\s*([;#]|$)/.test(line) ? [] : line.trim()));
  const listed = lines.map((line) => (/\s/.test(line) ? undefined : attempt(line)));
  const isList = listed.every((entry) => typeof entry === 'string');
  const inProse = () => addressesInProse(lines.join('\n')).map(attempt);
  const addresses = (isList ? listed : inProse()).filter((entry) => typeof entry === 'string');
  if (addresses.length > 0) return [...new Set(addresses)];
  throw listed.length === 1 && listed[0] instanceof UserError
    ? listed[0]
    : new UserError('That text has no web address in it.');
}
