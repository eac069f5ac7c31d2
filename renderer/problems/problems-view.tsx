import { CircleCheck, Hourglass, TriangleAlert } from 'lucide-react';
import { useEffect, useState } from 'react';
import { isSameSite, siteName, type ItemGroup, type LibrarySite } from '../../shared/library';
import { ActionButton } from '../app/action-button';
import { formatDate } from '../app/figures';
import { useMainState } from '../app/main-state';
import { useAnswer } from '../app/use-answer';
import { showProblems, useViewState } from '../app/view-state';
import { refOf, useIsRunning } from '../library/site-actions';
import { SiteChoice } from '../library/site-choice';
import { Pending, Placeholder } from '../widgets/placeholder';
import { GroupList } from './group-list';
import { RemedyButton } from './remedy-button';

function Remedies({ site, group }: { site: LibrarySite; group: ItemGroup }) {
  return (
    <>
      {group.items[0]?.status === 401 && <ActionButton action="serverList" label="Add a login…" />}
      <RemedyButton site={site} group={group} />
    </>
  );
}

function SiteProblems({ site }: { site: LibrarySite }) {
  // The user may come back from reading the copy, where something was found missing.
  const [returns, setReturns] = useState(0);
  useEffect(() => {
    const count = () => setReturns((earlier) => earlier + 1);
    addEventListener('focus', count);
    return () => removeEventListener('focus', count);
  }, []);
  const { value: groups, fault } = useAnswer('site:problems', refOf(site), `${site.timeMs} ${returns}`);
  if (!groups) return <Pending title="Reading the records…" fault={fault} />;
  if (groups.length > 0)
    return <GroupList groups={groups} buttonsFor={(group) => <Remedies site={site} group={group} />} />;
  return (
    <Placeholder icon={CircleCheck} title="No problems">
      Nothing failed in this run, and nothing was left out.
    </Placeholder>
  );
}

/** What one site's latest run could not fetch, or left out. */
export function ProblemsView() {
  const sites = useMainState((state) => state.library?.sites);
  const chosen = useViewState((state) => state.problemsSite);
  const site = sites?.find((each) => isSameSite(each, chosen)) ?? sites?.[0];
  const isRunning = useIsRunning(site);
  if (!sites) return <Pending title="Reading the records…" />;
  if (!site) {
    return (
      <Placeholder icon={TriangleAlert} title="Nothing to report yet">
        After a run, this lists what failed and what was left out, each with its remedy.
      </Placeholder>
    );
  }
  return (
    <>
      <div className="pane-bar">
        <SiteChoice value={site} onChange={showProblems} />
        <span className="grow one-line muted">Run of {formatDate(site.timeMs)}</span>
      </div>
      {isRunning ? (
        <Placeholder icon={Hourglass} title={`Copying ${siteName(site.starts)}`}>
          Its problems are listed when the run ends.
        </Placeholder>
      ) : (
        <SiteProblems key={JSON.stringify(refOf(site))} site={site} />
      )}
    </>
  );
}
