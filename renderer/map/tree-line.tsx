import { Check, ChevronRight, LoaderCircle, Minus } from 'lucide-react';
import { REASONS } from '../../shared/reasons';
import { MOST_CHILDREN, ROWS_A_STEP, type BranchRow } from '../../shared/site-map';
import { formatBytes, printable } from '../../shared/text';
import { counted, formatCount } from '../app/figures';
import { setLimit, toggle, useMap } from './map-state';
import type { Line } from './tree-lines';

export const LINE_PX = 28;
const DEEPEST_INDENT = 12;

const SHORT_WORDS: Partial<Record<NonNullable<BranchRow['why']>, string>> = {
  start: 'start page',
  unlinked: 'only in the sitemap',
  pattern: 'left out',
  'above-start': 'outside the section',
  'other-server': 'not taken',
  file: 'not taken',
  image: 'not taken',
  object: 'not taken',
  asset: 'not taken',
};

function noteOn({ why, lacking, failed, kind }: BranchRow, lackingWords: string): string {
  if (why && kind !== 'others')
    return SHORT_WORDS[why] ?? (why === 'start' || why === 'unlinked' ? '' : REASONS[why].text);
  if (lackingWords && lacking > 0) return `${formatCount(lacking)} ${lackingWords}`;
  return failed > 0 ? `${formatCount(failed)} failed` : '';
}

function countOf({ pages, takenPages, files, hasChildren }: BranchRow): string {
  if (!hasChildren) return '';
  if (pages === 0) return counted(files, 'file');
  return takenPages > 0 && takenPages < pages
    ? `${formatCount(takenPages)} of ${counted(pages, 'page')}`
    : counted(pages, 'page');
}

export const setOpen = ({ key }: BranchRow, isOpen: boolean): void => setLimit(key, isOpen ? ROWS_A_STEP : 0);
export const showMore = ({ key, limit }: BranchRow): void => setLimit(key, limit + 4 * ROWS_A_STEP);

interface Props {
  line: Line;
  id: string;
  index: number;
  isActive: boolean;
  /** What is said of ticked URLs that the copy lacks, if anything is. */
  lackingWords: string;
}

export function TreeLine({ line: { key, level, row, isMore, isLoading }, id, index, isActive, lackingWords }: Props) {
  const common = {
    id,
    role: 'treeitem',
    'aria-level': level,
    className: `map-line${isActive ? ' active' : ''}${!isMore && row.tick === 'none' ? ' unticked' : ''}`,
    style: { top: index * LINE_PX, paddingLeft: 8 + 20 * Math.min(level - 1, DEEPEST_INDENT) },
    onPointerDown: () => useMap.setState({ active: key }),
  };
  if (isMore) {
    const hasRoom = row.limit < MOST_CHILDREN;
    return (
      <div {...common} aria-disabled={!hasRoom} onClick={() => showMore(row)}>
        <span className="twisty" />
        <span className={hasRoom ? 'more' : 'muted'}>
          {hasRoom ? `Show more (${formatCount(row.unlisted)} left)` : `and ${formatCount(row.unlisted)} more`}
        </span>
      </div>
    );
  }
  const { tick, hasChildren, limit, kind, isFixed, bytes } = row;
  const [name, title, note, count] = [
    printable(row.name),
    printable(row.title),
    noteOn(row, lackingWords),
    countOf(row),
  ];
  const size = bytes > 0 ? `${row.isGuess ? '~' : ''}${formatBytes(bytes)}` : '';
  return (
    <div
      {...common}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={hasChildren ? limit > 0 : undefined}
      aria-checked={kind === 'others' ? undefined : tick === 'some' ? 'mixed' : tick === 'all'}
      aria-busy={isLoading}
      onClick={() => hasChildren && setOpen(row, limit === 0)}
    >
      <span className="twisty">{isLoading ? <LoaderCircle /> : hasChildren && <ChevronRight />}</span>
      {kind !== 'others' && (
        <span
          aria-hidden
          className={`tick ${tick}${isFixed ? ' fixed' : ''}`}
          title={isFixed ? `This cannot be changed here: ${note}` : tick === 'all' ? 'Leave it out' : 'Take it'}
          onClick={(event) => {
            event.stopPropagation();
            toggle(row);
          }}
        >
          <span>{tick === 'all' ? <Check /> : tick === 'some' && <Minus />}</span>
        </span>
      )}
      <span className="one-line grow" title={[printable(row.address), title].filter(Boolean).join('\n')}>
        <bdi className={hasChildren ? 'section' : undefined}>{name}</bdi>{' '}
        {title && title !== name.replaceAll('_', ' ') && <bdi className="title">{title}</bdi>}
      </span>
      <span className="note one-line">{note}</span>
      <span className="count">{count}</span>
      <span className="size">{size}</span>
    </div>
  );
}
