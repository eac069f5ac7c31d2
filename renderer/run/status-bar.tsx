import './run.css';
import { formatBytes } from '../../shared/text';
import type { Phase } from '../../shared/window-state';
import { useMainState } from '../app/main-state';

const WITHOUT_ITEM: Record<Phase, string> = { idle: 'Ready', running: 'Working…', stopping: 'Stopping…' };
const NONE = '–';

function Figure({ name, value }: { name: string; value: string }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd aria-label={name} className="one-line keep-end" title={value}>
        <bdi>{value}</bdi>
      </dd>
    </div>
  );
}

export function StatusBar() {
  const phase = useMainState((state) => state.phase);
  const { transfers, totalBytes, retrieved, tried, queued } = useMainState((state) => state.progress);
  const current = phase === 'running' ? transfers[0] : undefined;
  const size = current?.size === null ? 'unknown' : current && formatBytes(current.size);
  return (
    <footer className="status-bar">
      <dl>
        <Figure name="Current URL" value={current?.url ?? WITHOUT_ITEM[phase]} />
        <Figure name="Received" value={current ? formatBytes(current.bytes) : NONE} />
        <Figure name="Size" value={size ?? NONE} />
        <Figure name="In all" value={formatBytes(totalBytes)} />
        <Figure name="Retrieved" value={retrieved.toLocaleString('en')} />
        <Figure name="Tried" value={tried.toLocaleString('en')} />
        <Figure name="Queued" value={queued.toLocaleString('en')} />
      </dl>
    </footer>
  );
}
