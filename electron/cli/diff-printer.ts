// A copy's differences as a terminal shows them.
import type { BlockKind, CopyDiff, DiffLine, FileDiff, GonePage, Piece, Reference } from '../../shared/diff';
import { EXTENT_NOTES, isMinor, sizesText } from '../../shared/diff-text';
import { plural, printable } from '../../shared/text';

/** The marks stay on a terminal, so that nothing rests on colour alone. */
const MARKS = { added: ['{+', '+}'], removed: ['[-', '-]'], folded: ['', ''] } as const;
const STYLES = { added: 32, removed: 31, folded: 2, strong: 1 };
const LEADS: Partial<Record<BlockKind, string>> = { title: 'Title: ', heading: '# ', item: '• ', code: '    ' };
const CHANGES = { new: 'New', changed: 'Changed', removed: 'Removed' };
/** Of a page whose text changed too, no more links and pictures are listed. */
const FEW_REFERENCES = 10;

type Paint = (style: keyof typeof STYLES, text: string) => string;

function pieceText({ text, mark }: Piece, paint: Paint): string {
  const safe = printable(text.replaceAll('\t', '    '));
  return mark ? paint(mark, MARKS[mark].join(safe)) : safe;
}

const lineText = ({ kind, change, pieces }: DiffLine, paint: Paint) =>
  change === 'folded'
    ? paint('folded', '…')
    : (LEADS[kind] ?? '') + pieces.map((piece) => pieceText(piece, paint)).join('');

const referenceText = ({ kind, change, url, text }: Reference, paint: Paint) =>
  `${kind === 'link' ? 'Link' : 'Picture'} ${change}: ${pieceText({ text: url, mark: change }, paint)}${text && ` (${printable(text)})`}`;

function section(file: FileDiff, isAlone: boolean, paint: Paint): string[] {
  const { change, title, url, extent, lines, references } = file;
  const note = EXTENT_NOTES[extent];
  const listed = isAlone || extent !== 'text' ? references : references.slice(0, FEW_REFERENCES);
  const body = [
    ...(title ? [paint('folded', printable(url))] : []),
    ...(note ? [note] : []),
    ...lines.map((line) => lineText(line, paint)),
    ...listed.map((reference) => referenceText(reference, paint)),
    ...(listed.length < references.length ? [`and ${references.length - listed.length} more links and pictures`] : []),
  ];
  return ['', paint('strong', `${CHANGES[change]}: ${printable(title || url)}`), ...body.map((line) => `  ${line}`)];
}

const nameOf = ({ title, url }: GonePage) => (title ? `${title} (${url})` : url);

function entry(file: FileDiff): string {
  const name = file.isPage ? nameOf(file) : `${file.change} ${file.url}`;
  return file.isPage && file.extent !== 'bytes' ? name : `${name}: ${sizesText(file)}`;
}

function headline({ from, to, startedMs, changes, gone }: CopyDiff): string {
  const date = new Date(startedMs).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  const counts = (['changed', 'new', 'removed'] as const).flatMap((change) => {
    const count = changes.filter((file) => file.isPage && file.change === change).length;
    return count > 0 ? `${plural(count, 'page')} ${change}` : [];
  });
  const others = changes.filter(({ isPage }) => !isPage).length;
  if (others > 0) counts.push(plural(others, counts.length > 0 ? 'other file' : 'file'));
  if (gone.length > 0) counts.push(`${gone.length} gone from the site`);
  return `${from === to - 1 ? `Run ${to}` : `From run ${from} to run ${to}`} (${date}): ${counts.join(', ') || 'nothing changed'}.`;
}

const LISTS = {
  new: 'New pages',
  removed: 'Removed pages',
  gone: 'Gone from the site, and kept in the copy',
  large: 'Pages not compared as text',
  minor: 'Pages with changes only in menus or markup',
  other: 'Other files',
};

/** None for what is shown in a section of its own. */
function listOf(file: FileDiff, isAlone: boolean): keyof typeof LISTS | undefined {
  if (file.extent !== 'bytes' && (isAlone || (file.change === 'changed' && !isMinor(file)))) return undefined;
  if (!file.isPage) return 'other';
  if (file.change !== 'changed') return file.change;
  return file.extent === 'bytes' ? 'large' : 'minor';
}

/** `isAlone` says that one page was asked for, which is then shown in full. */
export function diffLines(diff: CopyDiff, { isAlone = false, hasColour = false } = {}): string[] {
  const paint: Paint = (style, text) => (hasColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const inList = (list: string | undefined) => diff.changes.filter((file) => listOf(file, isAlone) === list);
  const sections = inList(undefined).flatMap((file) => section(file, isAlone, paint));
  const lists = Object.entries(LISTS).flatMap(([list, heading]) => {
    const entries = list === 'gone' ? diff.gone.map(nameOf) : inList(list).map(entry);
    return entries.length > 0
      ? ['', paint('strong', `${heading}:`), ...entries.map((each) => `  ${printable(each)}`)]
      : [];
  });
  return [headline(diff), ...sections, ...lists];
}
