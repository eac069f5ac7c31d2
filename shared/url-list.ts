// Reads a list of addresses as people have it: one a line, or saved from a spreadsheet, a tab manager, notes or bookmarks.
import { checkAddress } from './address';
import { decodeTextFile } from './decode-text';
import { EXIT, UserError, messageOf } from './errors';
import { bookmarkEntries, isMarkdown, markdownEntries } from './lists/documents';
import { isHeading, lineEntry, type Entry } from './lists/entries';
import { tableEntries } from './lists/tables';

const isBlank = (line: string) => /^\s*(#|```|sep=.\s*$|[\s"|,]*$)/.test(line);

/** A comment, or a tab that shows one of the browser's own pages. */
const isPassedOver = (line: string) => /^\s*(;|(about|chrome|edge|[a-z]+-extension|file):.* \| )/.test(line);

function entriesOf(text: string, name: string): Entry[] {
  const marked = bookmarkEntries(text) ?? (isMarkdown(text, name) ? markdownEntries(text) : tableEntries(text, name));
  if (marked) return marked;
  const written = text.split('\n').map((line) => (isBlank(line) || isPassedOver(line) ? '' : line));
  const listed = written.filter((line) => line !== '');
  const allHaveTitles = listed.length > 1 && listed.every((line) => / [-–—] /.test(line));
  const lines = written.flatMap((line, at) => (line ? lineEntry(line, at + 1, allHaveTitles) : []));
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
