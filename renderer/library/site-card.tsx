import { BookOpen, CircleCheck, CirclePause, FolderOpen, Globe, Hourglass, Play, RefreshCw } from 'lucide-react';
import { TriangleAlert } from 'lucide-react';
import { siteName, type LibrarySite } from '../../shared/library';
import { formatBytes, printable } from '../../shared/text';
import { counted, formatAge, formatDate } from '../app/figures';
import { useAnswer } from '../app/use-answer';
import { showChanges, showProblems } from '../app/view-state';
import { SiteSession } from '../sign-in/session-links';
import { openSite, refOf, updateSite, useIsRunning, useIsWaiting } from './site-actions';
import { SiteMenu } from './site-menu';
import { changesText, optionsText } from './site-text';

type Turn = 'running' | 'waiting' | undefined;

function Health({ site, turn }: { site: LibrarySite; turn: Turn }) {
  if (turn) {
    return (
      <span className="health">
        {turn === 'running' ? <RefreshCw /> : <Hourglass />}
        {turn === 'running' ? 'Updating' : 'Waiting'}
      </span>
    );
  }
  const [Icon, tone, text] =
    site.ending !== 'finished'
      ? [CirclePause, 'warning', site.ending === 'blocked' ? 'Blocked' : 'Unfinished']
      : site.problemCount > 0
        ? [TriangleAlert, 'warning', counted(site.problemCount, 'problem')]
        : site.holes > 0
          ? [TriangleAlert, 'warning', `${counted(site.holes, 'item')} missing from pages`]
          : [CircleCheck, 'good', 'Nothing failed'];
  return (
    <button type="button" className={`link health ${tone}`} onClick={() => showProblems(refOf(site))}>
      <Icon />
      {text}
    </button>
  );
}

/** One button, whose meaning changes, so that it keeps the focus. */
function MainAction({ site, turn }: { site: LibrarySite; turn: Turn }) {
  const [Icon, label, run] =
    site.ending !== 'finished' && !turn
      ? [Play, 'Go on', () => updateSite(site)]
      : site.hasPage
        ? [BookOpen, 'Open copy', () => openSite(site, 'page')]
        : [FolderOpen, 'Show in folder', () => openSite(site, 'folder')];
  return (
    <button type="button" onClick={run}>
      <Icon />
      {label}
    </button>
  );
}

export function SiteCard({ site }: { site: LibrarySite }) {
  const [isRunning, isWaiting] = [useIsRunning(site), useIsWaiting(site)];
  const turn = isRunning ? 'running' : isWaiting ? 'waiting' : undefined;
  const { starts, bytes, files, timeMs, schedule, folder } = site;
  const { picture, icon } = useAnswer('site:looks', refOf(site), timeMs).value ?? {};
  const [name, title, settings] = [siteName(starts), printable(site.title), optionsText(site)];
  return (
    <li className="site" aria-label={name}>
      {/* The main action does the same for the keyboard. */}
      <div className="picture" onClick={() => site.hasPage && openSite(site, 'page')}>
        {picture ? <img src={picture} alt="Its start page" draggable={false} /> : <Globe />}
      </div>
      <div className="facts small">
        <div className="row">
          {icon && <img src={icon} alt="" className="site-icon" draggable={false} />}
          <h2 className="one-line selectable" title={title}>
            {title || name}
          </h2>
          {site.isUndone && !isRunning && <span className="badge">Update undone</span>}
          <SiteSession site={site} />
        </div>
        <p
          className="one-line muted selectable"
          title={`${starts[0] ?? ''} in ${folder}\n${settings.replaceAll(' · ', '\n')}`}
        >
          {title && `${name} · `}
          {settings}
        </p>
        <p>
          {formatBytes(bytes)} in {counted(files, 'file')} · <span title={formatDate(timeMs)}>{formatAge(timeMs)}</span>
          :{' '}
          <button
            type="button"
            className="link"
            title="What changed"
            onClick={() => showChanges({ site: refOf(site) })}
          >
            {changesText(site)}
          </button>
          {schedule && ` · next update ${formatDate(schedule.dueMs)}`}
        </p>
        <Health site={site} turn={turn} />
      </div>
      <div className="row">
        <MainAction site={site} turn={turn} />
        <SiteMenu site={site} isQueued={turn !== undefined} />
      </div>
    </li>
  );
}
