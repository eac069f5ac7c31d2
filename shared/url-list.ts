// Reads a list of addresses as people have it: one a line, or saved from a spreadsheet, a tab manager, notes or bookmarks.
import { checkAddress } from './address';
import { decodeTextFile } from './decode-text';
import { EXIT, UserError, messageOf } from './errors';
import { bookmarkEntries, isMarkdown, markdownEntries } from './lists/documents';
import { isHeading, lineEntry, type Entry } from './lists/entries';
import { tableEntries } from './lists/tables';

const isBlank = (line: string) => /^\s*(#|```|sep=.\s*$|[\s"|,]*$)/.test(line);

function entriesOf(text: string, name: string): Entry[] {
  const marked = bookmarkEntries(text) ?? (isMarkdown(text, name) ? markdownEntries(text) : tableEntries(text, name));
  if (marked) return marked;
  const lines = text
    .split('\n')
    .flatMap((line, at) => (isBlank(line) || /^\s*;/.test(line) ? [] : lineEntry(line, at + 1)));
  return lines[0] && isHeading(lines[0].text) ? lines.slice(1) : lines;
}

/** `name` is for the error message, and its extension is a hint. An address that has no scheme stays without. */
export function parseUrlList(bytes: Uint8Array, name: string): string[] {
  if (/^(PK\x03\x04|\xd0\xcf\x11\xe0)/.test(String.fromCharCode(...bytes.subarray(0, 4))))
    throw new UserError(`${name} is a workbook or an archive; save the list as CSV or as text.`, EXIT.listFile);
  return entriesOf(decodeTextFile(bytes), name).map(({ text, line }) => {
    try {
      return checkAddress(text);
    } catch (error) {
      throw new UserError(`${name}, line ${line}: ${messageOf(error)}`, EXIT.listFile);
    }
  });
}
