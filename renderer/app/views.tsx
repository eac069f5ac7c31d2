import * as Tabs from '@radix-ui/react-tabs';
import { Activity, Library, ListTree, Search, Settings, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { ACTIONS } from '../../shared/actions';
import { isSameSite } from '../../shared/library';
import { LibraryView } from '../library/library-view';
import { MapView } from '../map/map-view';
import { ProblemsView } from '../problems/problems-view';
import { ActivityView } from '../run/activity-view';
import { showSearch } from '../search/search-state';
import { SearchView } from '../search/search-view';
import { ActionButton, keysOf } from './action-button';
import { formatCount } from './figures';
import { useMainState } from './main-state';
import { VIEWS, showView, useViewState, type View } from './view-state';

const PARTS: Record<View, [icon: ReactNode, content: ReactNode]> = {
  activity: [<Activity />, <ActivityView />],
  problems: [<TriangleAlert />, <ProblemsView />],
  library: [<Library />, <LibraryView />],
  search: [<Search />, <SearchView />],
  map: [<ListTree />, <MapView />],
};

/** `children` stand between the tabs and whichever view is shown. */
export function Views({ children }: { children: ReactNode }) {
  const current = useViewState((state) => state.view);
  const chosen = useViewState((state) => state.problemsSite);
  // Of the site that the tab would show.
  const problemCount = useMainState(({ library, summary, lastSite }) => {
    const site = library?.sites.find((each) => isSameSite(each, chosen ?? lastSite));
    return site ? site.problemCount + site.holes : (summary?.problemCount ?? 0);
  });
  return (
    <Tabs.Root className="views" value={current} onValueChange={(view) => showView(view as View)}>
      <div className="view-bar">
        <Tabs.List aria-label="Views">
          {VIEWS.map((view) => (
            <Tabs.Trigger
              key={view}
              value={view}
              title={keysOf(view)}
              onClick={view === 'search' ? showSearch : undefined}
            >
              {PARTS[view][0]}
              <span className="label">{ACTIONS[view].label}</span>
              {view === 'problems' && problemCount > 0 && <span className="badge">{formatCount(problemCount)}</span>}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <ActionButton action="setup" icon={Settings} label="Setup" className="quiet" />
      </div>
      {children}
      <Tabs.Content key={current} value={current} className="view" tabIndex={-1}>
        {PARTS[current][1]}
      </Tabs.Content>
    </Tabs.Root>
  );
}
