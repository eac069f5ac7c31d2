import './run.css';
import { ActionButton } from '../app/action-button';
import { useMainState } from '../app/main-state';
import icon from '../icon.svg';
import { LogPane } from '../log/log-pane';
import { QueueBanner } from './queue-banner';
import { RunProgress } from './run-progress';
import { RunSummary } from './run-summary';
import { Transfers } from './transfers';

/** Stands in for the log until the first run. */
function Welcome() {
  return (
    <section className="placeholder">
      <img src={icon} alt="" width={64} height={64} draggable={false} />
      <h1>Copy a web site to read offline</h1>
      <p className="muted">
        Paste its address above, choose how much to copy, and press Enter. Or drop links, shortcuts or a list of
        addresses on this window.
      </p>
      <ActionButton action="help" label="How it works" className="link" />
    </section>
  );
}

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
