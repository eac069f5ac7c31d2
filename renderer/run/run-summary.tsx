import './run.css';
import { BookOpen, CircleAlert, CircleCheck, CirclePause, FolderOpen } from 'lucide-react';
import type { Summary } from '../../shared/events';
import { summaryLines } from '../../shared/summary-text';
import { printable } from '../../shared/text';
import { ActionButton } from '../app/action-button';
import { useMainState } from '../app/main-state';

function toneOf({ ending, exitCode }: Summary) {
  if (ending === 'stopped' || ending === 'limit') return { tone: 'warning', Icon: CirclePause };
  return exitCode === 0 ? { tone: 'success', Icon: CircleCheck } : { tone: 'danger', Icon: CircleAlert };
}

/** The one thing most worth knowing after the counts. The log has the whole summary. */
function remarkOn({ message, problems, starts, ending, counts }: Summary): string | undefined {
  const failedStart = problems.find(({ url }) => starts.some((start) => start.url === url && !start.file));
  if (ending === 'stopped') return 'Start it again to go on where it stopped.';
  if (message) return message;
  if (failedStart) return `${failedStart.url} could not be copied: ${failedStart.detail ?? failedStart.outcome}`;
  if (problems.length > 0) return 'The log lists the problems.';
  return counts['left-out'] > 0 ? `${counts['left-out']} left out; the log says why.` : undefined;
}

/** How the last run ended, and the way to its copy. */
export function RunSummary() {
  const summary = useMainState((state) => state.summary);
  if (!summary) return null;
  const { tone, Icon } = toneOf(summary);
  const [title, counts = ''] = (summaryLines(summary)[0] ?? '').split(/: (.*)/);
  const remark = remarkOn(summary);
  return (
    <section className={`banner summary ${tone}`} aria-label="Summary">
      <Icon />
      <div role="status" className="grow selectable">
        <h2>{title}</h2>
        <p>{counts.charAt(0).toUpperCase() + counts.slice(1)}</p>
        {remark && <p className="muted remark">{printable(remark)}</p>}
      </div>
      <div className="row">
        <ActionButton action="openCopy" icon={BookOpen} className="primary" />
        <ActionButton action="openFolder" icon={FolderOpen} />
      </div>
    </section>
  );
}
