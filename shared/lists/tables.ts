// Lists that a spreadsheet has saved, with the addresses in one of several columns.
import Papa from 'papaparse';
import { hasScheme, isAddress, isHeading, type Entry } from './entries';

interface Row {
  cells: string[];
  line: number;
}

const DELIMITERS = ['\t', ';', ','];
/** A title and a date may stand above the header. */
const MOST_ROWS_ABOVE = 5;

function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let [line, end] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // With tabs, a quote may be no more than the start of a title.
    quoteChar: delimiter === '\t' && /(^|\t)"[^"\t\n]*"[^"\t\n]/m.test(text) ? '\0' : '"',
    step({ data, meta: { cursor } }) {
      const written = text.slice(end, cursor);
      const cells = data.map((cell) => cell.trim().replace(/^=HYPERLINK\("([^"]*)".*/is, '$1'));
      const isComment =
        /^\s*(# |; |sep=.\s*$)/.test(written) ||
        (written.startsWith('#') && (isAddress(written.slice(1).split(delimiter)[0] ?? '') || cells.length === 1)) ||
        (delimiter !== ';' && written.startsWith(';'));
      if (!isComment && cells.some((cell) => cell !== '')) rows.push({ cells, line });
      line += written.split('\n').length - 1;
      end = cursor;
    },
  });
  return rows;
}

const namesAddress = ({ cells }: Row) => cells.some((cell) => hasScheme(cell) || (isAddress(cell) && !isHeading(cell)));

/** The one with the most addresses, and of equals the one that its heading calls so, or else the first. */
function addressColumn(rows: Row[], headings: string[]): number {
  const sample = rows.slice(0, 200);
  const scores = Array.from({ length: Math.max(...sample.map(({ cells }) => cells.length)) }, (_, at) => {
    const weigh = (cell = '') => (hasScheme(cell) ? 2 : Number(isAddress(cell) && /[a-z]/i.test(cell)));
    const score = sample.reduce((sum, { cells }) => sum + weigh(cells[at]), 0);
    return score * (isHeading(headings[at] ?? '') ? 2 : 1);
  });
  return scores.indexOf(Math.max(...scores));
}

function entriesBy(text: string, delimiter: string, isNamedTable: boolean): Entry[] | undefined {
  const all = rowsOf(text, delimiter);
  const first = all.slice(0, MOST_ROWS_ABOVE + 1).findIndex(namesAddress);
  if (first < 0) return undefined;
  const headerAt = all.slice(0, first).findLastIndex(({ cells }) => cells.some(isHeading));
  const above = headerAt >= 0 ? headerAt + 1 : Math.min(first, 1);
  const [header, rows] = [all[above - 1]?.cells ?? [], all.slice(above)];
  const column = addressColumn(rows, header);
  // An address may hold commas and semicolons, so it takes more than those to make a table.
  const isRegular = rows.every(({ cells }) => cells.length > 1);
  const isSetOff =
    delimiter === '\t' ||
    column > 0 ||
    text.includes(`"${delimiter}`) ||
    rows.every(({ cells }) => cells.slice(1).every((cell) => cell === ''));
  const hasWords =
    rows.some(({ cells }) => cells.slice(1).some((cell) => cell.includes(' '))) || text.includes(`${delimiter} `);
  const goesOn = ({ cells: [own = '', next = ''] }: Row) =>
    next.includes('=') || (/[?@]/.test(own) && /^[\d.-]+z?$/.test(next));
  const hasHeader = header.length > 1 && (headerAt >= 0 || isRegular);
  const isTable =
    hasHeader || (isRegular && above === 0 && (isSetOff || hasWords || (isNamedTable && !rows.some(goesOn))));
  // A row with no address is a note, unless its address has slipped into another column.
  const textOf = ({ cells }: Row) => cells[column] || cells.find(hasScheme);
  return isTable
    ? rows.flatMap((row) => [textOf(row) ?? []].flat().map((cell) => ({ text: cell, line: row.line })))
    : undefined;
}

/** Undefined if the text is no table. */
export function tableEntries(text: string, name: string): Entry[] | undefined {
  const isNamedTable = /\.[ct]sv$/i.test(name);
  if (!isNamedTable && text.slice(0, 2000).includes(' | ')) return undefined;
  // The delimiter of a table stands in its first lines.
  const head = text.slice(0, 4000).replace(/"[^"]*"/g, '');
  const linesWith = (delimiter: string) => head.split('\n').filter((line) => line.includes(delimiter)).length;
  const likely = DELIMITERS.filter(linesWith).sort((a, b) => linesWith(b) - linesWith(a));
  return likely.reduce<Entry[] | undefined>((found, each) => found ?? entriesBy(text, each, isNamedTable), undefined);
}
