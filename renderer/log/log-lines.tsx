import { useVirtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, useRef, useState } from 'react';
import { clockTime } from '../../shared/log-filter';
import type { TimedLine } from '../../shared/window-state';
import { useMainState } from '../app/main-state';
import { SkipFolderButton } from '../run/skip-folder-button';

const LINE_HEIGHT_PX = 20;
const lineHeight = () => LINE_HEIGHT_PX;

/** Draws only the lines in view. It follows the end of the log until the user scrolls up. */
export function LogLines({ lines }: { lines: TimedLine[] }) {
  const isRunning = useMainState((state) => state.phase === 'running');
  const [pointed, setPointed] = useState<TimedLine>();
  const scroller = useRef<HTMLDivElement>(null);
  const position = useRef({ isFollowing: true, top: 0, height: 0 });
  // eslint-disable-next-line react-hooks/incompatible-library -- the React Compiler, which this warns of, is not used
  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: lineHeight,
    overscan: 10,
    paddingStart: LINE_HEIGHT_PX / 4,
    paddingEnd: LINE_HEIGHT_PX / 4,
  });

  // After every render, since the pane also shrinks when a summary or a notice appears.
  useLayoutEffect(() => {
    const pane = scroller.current;
    if (!pane || !position.current.isFollowing) return;
    pane.scrollTo({ top: pane.scrollHeight });
    position.current = { isFollowing: true, top: pane.scrollTop, height: pane.clientHeight };
  });

  function onScroll() {
    if (!scroller.current) return;
    const { scrollTop: top, scrollHeight, clientHeight } = scroller.current;
    const isAtEnd = scrollHeight - clientHeight - top < LINE_HEIGHT_PX;
    // New lines move the end away, and a pane that grows moves the top; only another move upwards is the user's.
    const { isFollowing, ...before } = position.current;
    const isUsersMove = top < before.top && clientHeight === before.height;
    position.current = { top, height: clientHeight, isFollowing: isAtEnd || (isFollowing && !isUsersMove) };
  }

  const rows = virtualizer.getVirtualItems();
  return (
    <div ref={scroller} role="log" aria-label="Log" aria-live="off" tabIndex={0} onScrollCapture={onScroll}>
      <div
        style={{ height: virtualizer.getTotalSize(), paddingTop: rows[0]?.start }}
        onMouseLeave={() => setPointed(undefined)}
      >
        {rows.map(({ index }) => {
          const line = lines[index];
          return (
            line && (
              <div
                key={index}
                className={`line ${line.level}`}
                style={{ height: LINE_HEIGHT_PX }}
                onMouseMove={() => setPointed(line)}
              >
                <span>
                  <time>{clockTime(line.timeMs)}</time> {line.text}
                </span>
                {isRunning && line === pointed && line.url && <SkipFolderButton url={line.url} />}
              </div>
            )
          );
        })}
      </div>
    </div>
  );
}
