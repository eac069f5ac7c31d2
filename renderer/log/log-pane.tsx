import './log.css';
import { useDeferredValue, useMemo } from 'react';
import { LOG_KINDS, filterLog, type LogFilter } from '../../shared/log-filter';
import { counted, formatCount } from '../app/figures';
import { useMainState } from '../app/main-state';
import { CopyButton } from '../widgets/copy-button';
import { FindField } from '../widgets/find-field';
import { LogLines } from './log-lines';
import { copyLog, useLogFilter } from './log-state';

const KINDS: Record<LogFilter['kind'], string> = {
  all: 'Everything',
  problems: 'Warnings and errors',
  errors: 'Errors',
};

export function LogPane() {
  const log = useMainState((state) => state.log);
  const filter = useLogFilter();
  // A key shows in the field before a long log has been searched.
  const applied = useDeferredValue(filter);
  const lines = useMemo(() => filterLog(log.lines, applied), [log, applied]);
  return (
    <section className="log">
      <div className="pane-bar">
        <h2>Log</h2>
        <span className="grow one-line muted count">
          {lines !== log.lines && `${formatCount(lines.length)} of `}
          {counted(log.lines.length, 'line')}
        </span>
        <FindField label="Search the log" value={filter.text} onChange={(text) => useLogFilter.setState({ text })} />
        <select
          className="fitted"
          aria-label="Lines to show"
          value={filter.kind}
          onChange={({ target }) => useLogFilter.setState({ kind: target.value as LogFilter['kind'] })}
        >
          {LOG_KINDS.map((kind) => (
            <option key={kind} value={kind}>
              {KINDS[kind]}
            </option>
          ))}
        </select>
        <CopyButton className="quiet" onCopy={copyLog} />
      </div>
      <LogLines key={JSON.stringify(applied)} lines={lines} />
    </section>
  );
}
