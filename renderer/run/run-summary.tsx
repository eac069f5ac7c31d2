import { BookOpen, CircleAlert, CircleCheck, CirclePause, FolderOpen, KeyRound, Play } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { Check, Summary } from '../../shared/events';
import { siteName } from '../../shared/library';
import { causeOf } from '../../shared/reasons';
import { CLUTTER_REASONS } from '../../shared/reasons';
import { checkedText, summaryLines } from '../../shared/summary-text';
import { printable } from '../../shared/text';
import { ActionButton } from '../app/action-button';
import { counted, formatCount } from '../app/figures';
import { useMainState } from '../app/main-state';
import { showChanges, useViewState } from '../app/view-state';
import { isForFiles, updateSite, useLastSite } from '../library/site-actions';
import { RemedyButton } from '../problems/remedy-button';
import { signIn, useSignedIn } from '../sign-in/session-links';
import { GatherButton } from './gather-button';

function toneOf({ ending, exitCode }: Summary) {
  if (ending === 'stopped' || ending === 'limit') return { tone: 'warning', Icon: CirclePause };
  return exitCode === 0 ? { tone: 'success', Icon: CircleCheck } : { tone: 'danger', Icon: CircleAlert };
}

/** The one thing most worth knowing after the counts. */
function remarkOn({ message, problems, starts }: Summary): string | undefined {
  const failed = starts.find(({ file }) => !file);
  const cause = problems.find(({ url }) => url === failed?.url) ?? problems.find(({ reason }) => reason === 'redirect');
  if (message || !failed || !cause) return message;
  const target = cause.url === failed.url ? '' : ` (${cause.url})`;
  return `${failed.url} could not be copied: ${causeOf(cause) || cause.outcome}${target}`;
}

function missingIn({ problemCount, counts }: Summary): string {
  const leftOut = counts['left-out'] + counts.skipped;
  const parts = [
    problemCount > 0 && counted(problemCount, 'problem'),
    leftOut > 0 && `${formatCount(leftOut)} left out`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** In a first copy everything is new. */
const isChangingUpdate = ({ counts }: Summary) =>
  counts.changed + counts.removed + counts.gone > 0 || (counts.new > 0 && counts.unchanged > 0);

/** What the run changed, and what can be done about its shortcomings. */
function NextSteps({ summary }: { summary: Summary }) {
  const site = useMainState((state) => state.lastSite);
  const group = useMainState((state) => state.onePage?.group);
  const standIns = useMainState((state) => state.standIns);
  const isOffered = useMainState((state) => state.queue.held > 0);
  const missing = missingIn(summary);
  return (
    <div className="row links">
      {site && isChangingUpdate(summary) && (
        <button type="button" className="link" onClick={() => showChanges({ site })}>
          See what changed
        </button>
      )}
      {site && summary.ending !== 'finished' && !summary.signInAt && !isOffered && (
        <button type="button" className="link" onClick={() => updateSite(site)}>
          {standIns ? 'Try again' : 'Go on where it stopped'}
        </button>
      )}
      {site && group && !summary.signInAt && <RemedyButton site={site} group={group} className="link" />}
      {site && standIns && <RemedyButton site={site} group={standIns} className="link" />}
      {missing && <ActionButton action="problems" label={`See ${missing}`} className="link" />}
    </div>
  );
}

function CheckResult({ check }: { check: Check }) {
  const served = check.needsServer ? ' Open copy serves them while Sitesip is running.' : '';
  return (
    <>
      <p className="muted">{checkedText(check) + served}</p>
      {check.faults.map((fault) => (
        <p key={fault} className="muted one-line" title={printable(fault)}>
          Does not work: {printable(fault.charAt(0).toLowerCase() + fault.slice(1))}
        </p>
      ))}
    </>
  );
}

/** After a session has ended, the next step is to sign in, and then to go on. */
function SignInStep({ address }: { address: string }) {
  const site = useMainState((state) => state.lastSite);
  const hasSignedIn = useMainState((state) => state.hasSignedInAgain);
  const hasSession = useSignedIn(address) !== undefined;
  return hasSignedIn && site ? (
    <button type="button" className="primary" onClick={() => updateSite(site)}>
      <Play />
      Go on
    </button>
  ) : (
    <button type="button" className="primary" onClick={() => signIn(address, site)}>
      <KeyRound />
      {hasSession ? 'Sign in again…' : 'Sign in first…'}
    </button>
  );
}

/** How the last run ended, and the way to its copy. */
export function RunSummary({ summary }: { summary: Summary }) {
  const onePage = useMainState((state) => state.onePage);
  const awaitsCopy = useViewState((state) => state.awaitsCopy);
  const hasSignedIn = useMainState((state) => state.hasSignedInAgain);
  const site = useLastSite();
  const isGathered = site !== undefined && isForFiles(site);
  const openButton = useRef<HTMLButtonElement>(null);
  // So that Enter starts a copy, and Enter opens it.
  useEffect(() => {
    if (awaitsCopy) openButton.current?.focus();
    useViewState.setState({ awaitsCopy: false });
  }, [awaitsCopy]);

  const { tone, Icon } = toneOf(hasSignedIn ? { ...summary, ending: 'stopped' } : summary);
  const [title = '', counts = ''] = printable(summaryLines(summary)[0] ?? '').split(/: (.*)/);
  const said = hasSignedIn ? 'You are signed in again, so it can go on where it stopped.' : remarkOn(summary);
  const actions = summary.leftOut.action;
  const clutter = CLUTTER_REASONS.reduce((sum, reason) => sum + (summary.leftOut[reason] ?? 0), 0);
  const remark = summary.ending === 'error' ? undefined : (said ?? onePage?.text);
  return (
    <section className={`banner summary ${tone}`} aria-label="Summary">
      <Icon />
      <div className="grow">
        <div role="status" className="selectable">
          <h2 className={summary.ending === 'error' ? undefined : 'one-line'}>
            {title} <span className="muted">{siteName(summary.starts.slice(0, 1).map(({ url }) => url))}</span>
          </h2>
          <p>{counts.charAt(0).toUpperCase() + counts.slice(1)}</p>
          {remark && <p className="muted remark">{printable(remark)}</p>}
          {site && site.holes > 0 && <p>Missing from pages: {counted(site.holes, 'item')}. Problems says why.</p>}
          {actions && <p className="muted">Not followed: {counted(actions, 'link')} that may change the site.</p>}
          {clutter > 0 && (
            <p className="muted">
              Left out as clutter: {counted(clutter, 'link')} to forms, feeds, second addresses and the like.
            </p>
          )}
          {summary.unasked !== undefined && (
            <p className="muted">
              Not asked for: {counted(summary.unasked, 'page')} that the sitemap shows as unchanged.
            </p>
          )}
          {summary.fellBackToHttp && (
            <p className="muted">The site did not answer over HTTPS, so http:// was used, which is not encrypted.</p>
          )}
          {summary.check && <CheckResult check={summary.check} />}
        </div>
        <NextSteps summary={summary} />
      </div>
      <div className="row">
        {summary.signInAt && <SignInStep address={summary.signInAt} />}
        {isGathered && <GatherButton site={site} />}
        <ActionButton
          ref={openButton}
          action="openCopy"
          icon={BookOpen}
          className={(summary.signInAt ?? isGathered) ? undefined : 'primary'}
        />
        {!summary.signInAt && !isGathered && <ActionButton action="openFolder" icon={FolderOpen} />}
      </div>
    </section>
  );
}
