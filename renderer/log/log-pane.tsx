import './log.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, useRef } from 'react';
import { useMainState } from '../app/main-state';

const LINE_HEIGHT_PX = 20;
const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });

/** Draws only the lines in view. It follows the end of the log until the user scrolls up. */
export function LogPane() {
  const log = useMainState((state) => state.log);
  const scroller = useRef<HTMLDivElement>(null);
  const position = useRef({ isFollowing: true, top: 0 });
  // eslint-disable-next-line react-hooks/incompatible-library -- the React Compiler, which this warns of, is not used
  const virtualizer = useVirtualizer({
    count: log.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT_PX,
    overscan: 20,
    paddingEnd: LINE_HEIGHT_PX / 2,
  });

  // After every render, since the pane also shrinks when a summary or a notice appears.
  useLayoutEffect(() => {
    if (position.current.isFollowing) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  });

  function onScroll() {
    if (!scroller.current) return;
    const { scrollTop: top, scrollHeight, clientHeight } = scroller.current;
    const isAtEnd = scrollHeight - clientHeight - top < LINE_HEIGHT_PX;
    // New lines also move the end away; only a move upwards is the user's.
    position.current = { top, isFollowing: isAtEnd || (position.current.isFollowing && top >= position.current.top) };
  }

  const rows = virtualizer.getVirtualItems();
  return (
    <section className="log">
      <h2 className="pane-title">Log</h2>
      <div ref={scroller} role="log" aria-label="Log" aria-live="off" tabIndex={0} onScrollCapture={onScroll}>
        <div style={{ height: virtualizer.getTotalSize(), paddingTop: rows[0]?.start }}>
          {rows.map(({ index }) => {
            const line = log[index];
            return (
              line && (
                <div key={index} className={`line ${line.level}`} style={{ lineHeight: `${LINE_HEIGHT_PX}px` }}>
                  <time>{clock.format(line.timeMs)}</time> {line.text}
                </div>
              )
            );
          })}
        </div>
      </div>
    </section>
  );
}
