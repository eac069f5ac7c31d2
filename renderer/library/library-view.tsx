import './library.css';
import { FolderPlus, Library, TriangleAlert } from 'lucide-react';
import { useEffect } from 'react';
import { printable } from '../../shared/text';
import { ActionButton } from '../app/action-button';
import { request } from '../app/bridge';
import { counted } from '../app/figures';
import { useMainState } from '../app/main-state';
import { attempt } from '../app/view-state';
import { Pending, Placeholder } from '../widgets/placeholder';
import { SiteRow } from './site-row';

export function LibraryView() {
  const library = useMainState((state) => state.library);
  // The command may have made or updated copies meanwhile.
  useEffect(() => void request('library:refresh'), []);
  if (!library) return <Pending title="Reading the records…" />;
  const { sites, unreadable } = library;
  return (
    <>
      <div className="pane-bar">
        <span className="grow muted">{sites.length > 0 && counted(sites.length, 'site')}</span>
        <ActionButton action="addFolder" icon={FolderPlus} label="Add a folder…" className="quiet" />
      </div>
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
        {sites.length === 0 ? (
          <Placeholder icon={Library} title="No copies yet">
            Each site that you copy is listed here, ready to open, update or search.
          </Placeholder>
        ) : (
          <ul role="list" aria-label="Sites">
            {sites.map((site) => (
              <SiteRow key={`${site.id} ${site.folder}`} site={site} />
            ))}
          </ul>
        )}
      </div>
    </>
  );
}
