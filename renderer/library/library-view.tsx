import './library.css';
import { FolderPlus, Library, RefreshCw, SearchX, TriangleAlert } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { LibrarySite } from '../../shared/library';
import { printable } from '../../shared/text';
import { ActionButton } from '../app/action-button';
import { request } from '../app/bridge';
import { counted, formatCount } from '../app/figures';
import { useMainState } from '../app/main-state';
import { attempt } from '../app/view-state';
import { FindField } from '../widgets/find-field';
import { Pending, Placeholder } from '../widgets/placeholder';
import { ORDERS, arranged, useShelf, type Order } from './shelf';
import { refOf } from './site-actions';
import { SiteCard } from './site-card';

/** Each one that is shown may need its picture taken. */
const SITES_A_STEP = 20;

function LibraryBar({ sites, total }: { sites: LibrarySite[]; total: number }) {
  const { order, words } = useShelf();
  const isPart = sites.length < total;
  return (
    <div className="pane-bar">
      {total > 0 && (
        <>
          <FindField label="Find a site" value={words} onChange={(text) => useShelf.setState({ words: text })} />
          <select
            className="fitted"
            aria-label="Order"
            value={order}
            onChange={({ target }) => useShelf.setState({ order: target.value as Order })}
          >
            {Object.keys(ORDERS).map((each) => (
              <option key={each}>{each}</option>
            ))}
          </select>
        </>
      )}
      <span className="grow one-line muted">
        {isPart && `${formatCount(sites.length)} of `}
        {total > 0 && counted(total, 'site')}
      </span>
      {sites.length > 0 && (
        <button type="button" onClick={() => attempt(() => request('library:update', sites.map(refOf)))}>
          <RefreshCw />
          {isPart ? 'Update these' : 'Update all'}
        </button>
      )}
      <ActionButton action="addFolder" icon={FolderPlus} label="Add a folder…" className="quiet" />
    </div>
  );
}

export function LibraryView() {
  const { order, words } = useShelf();
  const [shown, setShown] = useState(SITES_A_STEP);
  const library = useMainState((state) => state.library);
  // The command may have made or updated copies meanwhile.
  useEffect(() => void request('library:refresh'), []);
  if (!library) return <Pending title="Reading the records…" />;
  const { unreadable } = library;
  const sites = arranged(library.sites, order, words);
  return (
    <>
      <LibraryBar sites={sites} total={library.sites.length} />
      <div className="scroller">
        {unreadable.map(({ folder, fault }) => (
          <div key={folder} className="banner warning">
            <TriangleAlert />
            <p className="grow selectable">{printable(fault)}</p>
            <button type="button" onClick={() => attempt(() => request('library:forget-folder', folder))}>
              Forget this folder
            </button>
          </div>
        ))}
        {library.sites.length === 0 ? (
          <Placeholder icon={Library} title="No copies yet">
            Each site that you copy is listed here, ready to open, update or search.
          </Placeholder>
        ) : sites.length === 0 ? (
          <Placeholder icon={SearchX} title="No site has these words in its title or address" />
        ) : (
          <ul role="list" aria-label="Sites">
            {sites.slice(0, shown).map((site) => (
              <SiteCard key={`${site.id} ${site.folder}`} site={site} />
            ))}
          </ul>
        )}
        {sites.length > shown && (
          <button type="button" className="link more" onClick={() => setShown(shown + 2 * SITES_A_STEP)}>
            Show more ({formatCount(sites.length - shown)} left)
          </button>
        )}
      </div>
    </>
  );
}
