import { CircleCheck, Hourglass, SearchX, TriangleAlert } from 'lucide-react';
import { useEffect, useState } from 'react';
import { isSameSite, siteName, type ItemGroup, type LibrarySite } from '../../shared/library';
import { ActionButton } from '../app/action-button';
import { formatDate } from '../app/figures';
import { useMainState } from '../app/main-state';
import { useAnswer } from '../app/use-answer';
import { useSettled } from '../app/use-settled';
import { showProblems, useViewState } from '../app/view-state';
import { refOf, useIsRunning } from '../library/site-actions';
import { SiteChoice } from '../library/site-choice';
import { FindField } from '../widgets/find-field';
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

function SiteProblems({ site, text }: { site: LibrarySite; text: string }) {
  // The user may come back from reading the copy, where something was found missing.
  const [returns, setReturns] = useState(0);
  useEffect(() => {
    const count = () => setReturns((earlier) => earlier + 1);
    addEventListener('focus', count);
    return () => removeEventListener('focus', count);
  }, []);
  const {
    value: groups,
    fault,
    isWaiting,
  } = useAnswer('site:problems', { ...refOf(site), text }, `${site.timeMs} ${returns}`);
  if (!groups || (groups.length === 0 && isWaiting)) return <Pending title="Reading the records…" fault={fault} />;
  if (groups.length === 0 && text) {
    return (
      <Placeholder icon={SearchX} title="Nothing that is missing has these words">
        A file is listed under its own address, and under the first page that named it.
      </Placeholder>
    );
  }
  if (groups.length === 0) {
    return (
      <Placeholder icon={CircleCheck} title="No problems">
        Nothing failed in this run, and nothing was left out.
      </Placeholder>
    );
  }
  const heading = (
    <>
      {!text && !isWaiting && groups.every(({ tone }) => tone === 'neutral') && (
        <p className="row all-well">
          <CircleCheck />
          Nothing failed in this run.
        </p>
      )}
      <h2 className="groups-heading">Left out on purpose</h2>
    </>
  );
  return (
    <GroupList
      key={String(text === '')}
      groups={groups}
      buttonsFor={(group) => <Remedies site={site} group={group} />}
      leftOutHeading={heading}
      unfolds={text !== ''}
    />
  );
}

const Copying = ({ name }: { name: string }) => (
  <Placeholder icon={Hourglass} title={`Copying ${name}`}>
    Its problems are listed when the run ends.
  </Placeholder>
);

/** What one site's latest run could not fetch, or left out. */
export function ProblemsView() {
  const library = useMainState((state) => state.library);
  const lastSite = useMainState((state) => state.lastSite);
  const isReviewing = useMainState((state) => state.isReviewing);
  const running = useMainState((state) => state.queue.current?.name);
  const chosen = useViewState((state) => state.problemsSite);
  const [text, setText] = useState('');
  const settled = useSettled(text.trim());
  const sites = [...(library?.unsaved ? [library.unsaved] : []), ...(library?.sites ?? [])];
  const site = sites.find((each) => isSameSite(each, chosen ?? lastSite)) ?? sites[0];
  const isRunning = useIsRunning(site);
  if (!library || (isReviewing && !chosen)) return <Pending title="Reading the records…" />;
  if (!site && running) return <Copying name={running} />;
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
        <SiteChoice sites={sites} value={site} onChange={showProblems} />
        <span className="grow one-line muted">Run of {formatDate(site.timeMs)}</span>
        <FindField label="Find a file or page" value={text} onChange={setText} />
      </div>
      {isRunning ? (
        <Copying name={siteName(site.starts)} />
      ) : (
        <SiteProblems key={JSON.stringify(refOf(site))} site={site} text={settled} />
      )}
    </>
  );
}
