import { BookOpen, RefreshCw } from 'lucide-react';
import { useState } from 'react';
import { INTERVALS, siteName, type LibrarySite } from '../../shared/library';
import { formatBytes } from '../../shared/text';
import { request } from '../app/bridge';
import { counted, formatDate } from '../app/figures';
import { attempt, showChanges, showProblems } from '../app/view-state';
import { searchIn } from '../search/search-state';
import { SiteSession, signIn } from '../sign-in/session-links';
import { CommandDialog } from './command-dialog';
import { ExportDialog } from './export-dialog';
import { RemoveDialog } from './remove-dialog';
import { openSite, refOf, updateSite, useIsRunning, useIsWaiting } from './site-actions';
import { changesText, optionsText } from './site-text';

const DIALOGS = { command: CommandDialog, export: ExportDialog, remove: RemoveDialog };

function ScheduleChoice({ site }: { site: LibrarySite }) {
  const choose = (value: string) =>
    attempt(() =>
      request('site:schedule', { site: refOf(site), every: INTERVALS.find((each) => each === value) ?? null }),
    );
  return (
    <select
      className="fitted"
      aria-label="Schedule"
      title="Scheduled updates run while Sitesip is open."
      value={site.schedule?.every ?? ''}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="">No schedule</option>
      {INTERVALS.map((every) => (
        <option key={every} value={every}>
          Every {every}
        </option>
      ))}
    </select>
  );
}

export function SiteRow({ site }: { site: LibrarySite }) {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const [isRunning, isWaiting] = [useIsRunning(site), useIsWaiting(site)];
  const { starts, bytes, files, timeMs, ending, schedule, folder, hasPage } = site;
  const isUnfinished = ending !== 'finished';
  const state = isRunning ? 'Updating' : isWaiting ? 'Waiting' : isUnfinished && 'Unfinished';
  const links: [string, () => void][] = [
    ['What changed', () => showChanges({ site: refOf(site) })],
    ['Problems', () => showProblems(refOf(site))],
    ['Search', () => searchIn(refOf(site))],
    ['Show in folder', () => openSite(site, 'folder')],
    ['Sign in…', () => signIn(starts[0] ?? '', site)],
    ['Export…', () => setDialog('export')],
    ['Copy as command line…', () => setDialog('command')],
    ['Remove…', () => setDialog('remove')],
  ];
  const SiteDialog = dialog && DIALOGS[dialog];
  return (
    <li className="site" aria-label={siteName(starts)}>
      <div className="row">
        <h2 className="one-line selectable" title={`${starts[0] ?? ''} in ${folder}`}>
          {siteName(starts)}
        </h2>
        {state && <span className="badge">{state}</span>}
        {site.isUndone && !isRunning && <span className="badge">Update undone</span>}
        <SiteSession site={site} />
        <span className="grow" />
        <ScheduleChoice site={site} />
        <button type="button" disabled={isRunning || isWaiting} onClick={() => updateSite(site)}>
          <RefreshCw />
          {isUnfinished ? 'Go on' : 'Update'}
        </button>
        <button type="button" disabled={!hasPage} onClick={() => openSite(site, 'page')}>
          <BookOpen />
          Open copy
        </button>
      </div>
      <p className="small">
        {formatBytes(bytes)} in {counted(files, 'file')} · {formatDate(timeMs)}: {changesText(site)}
        {schedule && ` · next update ${formatDate(schedule.dueMs)}`}
      </p>
      <p className="small muted selectable">{optionsText(site)}</p>
      <div className="row small links">
        {links.map(([label, onClick]) => (
          <button key={label} type="button" className="link" onClick={onClick}>
            {label}
          </button>
        ))}
      </div>
      {SiteDialog && <SiteDialog site={site} onClose={() => setDialog(undefined)} />}
    </li>
  );
}
