import './run.css';
import { useMainState } from '../app/main-state';
import { Welcome } from '../app/welcome';
import { LogPane } from '../log/log-pane';
import { QueueBanner } from './queue-banner';
import { RunProgress } from './run-progress';
import { RunSummary } from './run-summary';
import { Transfers } from './transfers';

export function ActivityView() {
  const isIdle = useMainState((state) => state.phase === 'idle');
  const summary = useMainState((state) => state.summary);
  const hasLog = useMainState((state) => state.log.lines.length > 0);
  return (
    <>
      {isIdle && summary && <RunSummary summary={summary} />}
      {!isIdle && <RunProgress />}
      {!isIdle && <Transfers />}
      <QueueBanner />
      {isIdle && !hasLog ? <Welcome /> : <LogPane />}
    </>
  );
}
