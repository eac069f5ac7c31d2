import { formatBytes } from '../../shared/text';
import { SPEED_POINTS } from '../../shared/window-state';
import { formatCount, formatTimeLeft } from '../app/figures';
import { useMainState } from '../app/main-state';

const GRAPH_HEIGHT = 32;
/** A young run's graph is stretched to this many points, or it would be a sliver. */
const FEWEST_POINTS = SPEED_POINTS / 10;

function SpeedGraph({ speeds }: { speeds: number[] }) {
  const top = Math.max(1, ...speeds) * 1.1;
  const width = Math.max(FEWEST_POINTS, speeds.length - 1);
  const left = width - speeds.length + 1;
  const points = speeds.map((speed, i) => `${left + i},${(GRAPH_HEIGHT * (1 - speed / top)).toFixed(1)}`).join(' ');
  return (
    <svg
      className="speed-graph"
      role="img"
      aria-label="Speed in the last half minute"
      viewBox={`0 0 ${width} ${GRAPH_HEIGHT}`}
      preserveAspectRatio="none"
    >
      <polygon points={`${left},${GRAPH_HEIGHT} ${points} ${width},${GRAPH_HEIGHT}`} />
      <polyline points={points} />
    </svg>
  );
}

/** The run as a whole. */
export function RunProgress() {
  const name = useMainState((state) => state.queue.current?.name);
  const isStopping = useMainState((state) => state.phase === 'stopping');
  const { retrieved, tried, queued, transfers } = useMainState((state) => state.progress);
  const { speeds, share, timeLeftMs } = useMainState((state) => state.pace);
  const found = tried + queued + transfers.length;
  return (
    <section className="run-progress" aria-label="Progress">
      <div className="grow">
        <div className="row">
          <h2 className="grow one-line" title={name}>
            {isStopping ? 'Stopping' : 'Copying'} {name}
          </h2>
          <p className="muted small">
            {formatCount(retrieved)} saved of {formatCount(found)} found
          </p>
        </div>
        <progress aria-label="Done of what has been found" value={share} />
      </div>
      <SpeedGraph speeds={speeds} />
      <div className="pace small">
        <strong>{formatBytes(speeds.at(-1) ?? 0)}/s</strong>
        <p className="muted">{timeLeftMs === null ? 'Estimating…' : `About ${formatTimeLeft(timeLeftMs)} left`}</p>
      </div>
    </section>
  );
}
