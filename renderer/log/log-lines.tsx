import { useRef, useState } from 'react';
import { clockTime } from '../../shared/log-filter';
import type { TimedLine } from '../../shared/window-state';
import { useMainState } from '../app/main-state';
import { SkipFolderButton } from '../run/skip-folder-button';
import { useRowsInView } from './use-rows-in-view';

const LINE_PX = 20;

/** Draws only the lines in view. During a run, the one under the pointer offers to skip its folder. */
export function LogLines({ lines }: { lines: TimedLine[] }) {
  const isRunning = useMainState((state) => state.phase === 'running');
  const [pointed, setPointed] = useState<TimedLine>();
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end } = useRowsInView(scroller, lines.length, LINE_PX);
  return (
    <div ref={scroller} role="log" aria-label="Log" aria-live="off" tabIndex={0}>
      <div
        style={{ height: lines.length * LINE_PX, paddingTop: first * LINE_PX }}
        onMouseLeave={() => setPointed(undefined)}
      >
        {lines.slice(first, end).map((line, offset) => (
          <div
            key={first + offset}
            className={`line ${line.level}`}
            style={{ height: LINE_PX }}
            onMouseMove={() => setPointed(line)}
          >
            <span>
              <time>{clockTime(line.timeMs)}</time> {line.text}
            </span>
            {isRunning && line === pointed && line.url && <SkipFolderButton url={line.url} />}
          </div>
        ))}
      </div>
    </div>
  );
}
