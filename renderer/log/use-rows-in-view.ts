// A virtual list of rows that are all one height. A general one lays out every row anew whenever the count changes.
import { useLayoutEffect, useState, type RefObject } from 'react';

const EXTRA_ROWS = 10;

interface RowsInView {
  first: number;
  /** One past the last. */
  end: number;
}

/** The rows to draw in `scroller`, which follows the end of the list until the user scrolls up. */
export function useRowsInView(scroller: RefObject<HTMLElement | null>, count: number, rowPx: number): RowsInView {
  const [heightPx, setHeightPx] = useState(innerHeight);
  /** Null while it follows the end. */
  const [topRow, setTopRow] = useState<number | null>(null);

  useLayoutEffect(() => {
    const pane = scroller.current;
    if (!pane) return;
    let before = { top: 0, height: 0 };
    function onScroll(this: HTMLElement) {
      const { scrollTop: top, scrollHeight, clientHeight: height } = this;
      // New rows move the end away, and a pane that grows moves the top; only another move upwards is the user's.
      const isUsersMove = top < before.top && height === before.height;
      const isAtEnd = scrollHeight - height - top < rowPx / 2;
      before = { top, height };
      setTopRow((row) => (isAtEnd || (row === null && !isUsersMove) ? null : Math.floor(top / rowPx)));
    }
    const observer = new ResizeObserver(() => {
      before = { top: pane.scrollTop, height: pane.clientHeight };
      setHeightPx(before.height);
    });
    observer.observe(pane);
    pane.addEventListener('scroll', onScroll);
    return () => {
      observer.disconnect();
      pane.removeEventListener('scroll', onScroll);
    };
  }, [scroller, rowPx]);

  useLayoutEffect(() => {
    if (topRow === null) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [scroller, topRow, count, heightPx]);

  const rows = Math.ceil(heightPx / rowPx);
  const top = topRow ?? count - rows;
  return { first: Math.max(0, top - EXTRA_ROWS), end: Math.min(count, top + rows + EXTRA_ROWS) };
}
