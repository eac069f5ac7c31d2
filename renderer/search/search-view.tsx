import './search.css';
import { Search, SearchX } from 'lucide-react';
import { isSameSite, type SearchHit, type SiteRef } from '../../shared/library';
import { printable } from '../../shared/text';
import { request } from '../app/bridge';
import { counted } from '../app/figures';
import { useMainState } from '../app/main-state';
import { useAnswer } from '../app/use-answer';
import { useSettled } from '../app/use-settled';
import { attempt } from '../app/view-state';
import { SiteChoice } from '../library/site-choice';
import { FindField } from '../widgets/find-field';
import { Pending, Placeholder } from '../widgets/placeholder';
import { useSearch } from './search-state';

function Hit({ folder, file, title, url, excerpt }: SearchHit) {
  return (
    <li>
      <button
        type="button"
        className="link"
        title="Open the copy of this page"
        onClick={() => attempt(() => request('search:open', { folder, file }))}
      >
        <span className="one-line">{printable(title) || file}</span>
      </button>
      <p className="one-line small muted selectable">{url}</p>
      <p className="selectable">
        {excerpt.map((part, index) => (index % 2 ? <mark key={index}>{printable(part)}</mark> : printable(part)))}
      </p>
    </li>
  );
}

function Results({ words, site }: { words: string; site: SiteRef | null }) {
  const version = useMainState((state) => state.library?.sites[0]?.timeMs);
  const { value, fault, isWaiting } = useAnswer('search:run', { words, site: site ?? undefined }, version);
  if (!value) {
    return (
      <Pending title="Searching…" fault={fault}>
        The first search of a copy reads all its pages.
      </Pending>
    );
  }
  const { hits, total } = value;
  if (total === 0) return <Placeholder icon={SearchX} title="No page has all these words" />;
  return (
    <div className="scroller results" aria-busy={isWaiting}>
      <p role="status" className="small muted">
        {counted(total, 'page')}
        {total > hits.length && `; these are the best ${hits.length}`}
      </p>
      <ul role="list" aria-label="Results">
        {hits.map((hit) => (
          <Hit key={`${hit.folder}/${hit.file}`} {...hit} />
        ))}
      </ul>
    </div>
  );
}

export function SearchView() {
  const { words, site: chosen } = useSearch();
  const sites = useMainState((state) => state.library?.sites);
  const site = sites?.some((each) => isSameSite(each, chosen)) ? chosen : null;
  const settled = useSettled(words.trim());
  return (
    <>
      <div className="pane-bar search-bar">
        <FindField
          label="Search the text of your copies"
          value={words}
          onChange={(text) => useSearch.setState({ words: text })}
        />
        <SiteChoice value={site} none="All sites" onChange={(next) => useSearch.setState({ site: next })} />
      </div>
      {settled && sites?.length ? (
        <Results words={settled} site={site} />
      ) : (
        <Placeholder icon={Search} title={sites?.length === 0 ? 'No copies to search yet' : 'Search your copies'}>
          Finds the pages that hold all your words, with no network. Put a phrase in double quotes.
        </Placeholder>
      )}
    </>
  );
}
