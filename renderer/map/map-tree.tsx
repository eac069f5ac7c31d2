// The tree, of which only the lines in view are drawn. It is worked as WAI-ARIA's tree view is.
import { useLayoutEffect, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import type { BranchRow } from '../../shared/site-map';
import { toggle, useMap } from './map-state';
import { LINE_PX, TreeLine, setOpen, showMore } from './tree-line';
import { linesOf, type Line } from './tree-lines';

export const TREE_ID = 'map-tree';
const EXTRA_LINES = 8;
const TYPING_PAUSE_MS = 700;

/** Does what the key asks, and returns the line that has the keyboard then. Undefined for a key that means nothing. */
function obey(key: string, lines: Line[], at: number, pageLines: number): number | undefined {
  const line = lines[at];
  if (!line) return undefined;
  const { row, isMore, level } = line;
  const isBranch = !isMore && row.hasChildren;
  const moves: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageLines,
    PageUp: -pageLines,
    Home: -at,
    End: lines.length,
  };
  if (key in moves) return Math.max(0, Math.min(lines.length - 1, at + (moves[key] ?? 0)));
  if (key === 'ArrowRight') {
    if (isBranch && row.limit === 0) setOpen(row, true);
    return (lines[at + 1]?.level ?? 0) > level ? at + 1 : at;
  }
  if (key === 'ArrowLeft') {
    if (!isBranch || row.limit === 0)
      return level === 1 ? at : lines.findLastIndex((each, index) => index < at && each.level < level);
    setOpen(row, false);
    return at;
  }
  if (key !== ' ' && key !== 'Enter') return undefined;
  if (isMore) showMore(row);
  else if (key === 'Enter' && isBranch) setOpen(row, row.limit === 0);
  else toggle(row);
  // The new lines come in above the one that offers them.
  return isMore ? at - 1 : at;
}

export function MapTree({ rows, lackingWords }: { rows: BranchRow[]; lackingWords: string }) {
  const open = useMap((state) => state.open);
  const pending = useMap((state) => state.pending);
  const active = useMap((state) => state.active);
  const lines = useMemo(() => linesOf(rows, open, pending), [rows, open, pending]);
  const found = lines.findIndex(({ key }) => key === active);
  const at = Math.max(0, found);
  const tree = useRef<HTMLDivElement>(null);
  const typed = useRef({ text: '', atMs: 0 });
  const [topLine, setTopLine] = useState(0);
  const idOf = (index: number) => `${TREE_ID}-${encodeURIComponent(lines[index]?.key ?? '')}`;

  const isFound = found >= 0;
  useLayoutEffect(() => {
    if (isFound) tree.current?.querySelector('.active')?.scrollIntoView({ block: 'nearest' });
  }, [active, isFound]);

  function lineStartingWith(letter: string, atMs: number): number {
    const text = (atMs - typed.current.atMs < TYPING_PAUSE_MS ? typed.current.text : '') + letter.toLowerCase();
    typed.current = { text, atMs };
    const fits = ({ row, isMore }: Line) => !isMore && row.name.toLowerCase().startsWith(text);
    const next = lines.findIndex((line, index) => index >= at + Number(text.length === 1) && fits(line));
    return next >= 0 ? next : lines.findIndex(fits);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, ctrlKey, metaKey, altKey, timeStamp, currentTarget } = event;
    if (ctrlKey || metaKey || altKey) return;
    const pageLines = Math.max(1, Math.floor(currentTarget.clientHeight / LINE_PX) - 1);
    const next = /^\S$/u.test(key) ? lineStartingWith(key, timeStamp) : obey(key, lines, at, pageLines);
    if (next === undefined) return;
    event.preventDefault();
    useMap.setState({ active: lines[next]?.key ?? active });
  }

  // The screen, since the window may grow to that without a scroll.
  const last = topLine + Math.max(innerHeight, screen.height) / LINE_PX + EXTRA_LINES;
  const isDrawn = (index: number) => index === at || (index >= topLine - EXTRA_LINES && index < last);
  return (
    <div
      ref={tree}
      id={TREE_ID}
      role="tree"
      aria-label="Sections"
      aria-activedescendant={idOf(at)}
      tabIndex={0}
      className="map-tree"
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setTopLine(Math.floor(currentTarget.scrollTop / LINE_PX))}
    >
      <div style={{ height: lines.length * LINE_PX }}>
        {lines.map(
          (line, index) =>
            isDrawn(index) && (
              <TreeLine key={line.key} {...{ line, index, lackingWords }} id={idOf(index)} isActive={index === at} />
            ),
        )}
      </div>
    </div>
  );
}
