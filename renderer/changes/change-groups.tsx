import { ChevronRight, CircleCheck, History, SearchX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ChangeList, ListedChange } from '../../shared/changes';
import type { SiteRef } from '../../shared/library';
import { printable } from '../../shared/text';
import { formatCount } from '../app/figures';
import { Placeholder } from '../widgets/placeholder';
import { ChangeRow } from './change-row';

const ROWS_A_STEP = 100;

/** Thousands of rows would hold up the window, so they come a step at a time. */
function Rows<Item>({ label, items, children }: { label: string; items: Item[]; children: (item: Item) => ReactNode }) {
  const [shown, setShown] = useState(ROWS_A_STEP);
  return (
    <>
      <ul role="list" aria-label={label}>
        {items.slice(0, shown).map(children)}
      </ul>
      {items.length > shown && (
        <button type="button" className="link more" onClick={() => setShown(shown + 2 * ROWS_A_STEP)}>
          Show more ({formatCount(items.length - shown)} left)
        </button>
      )}
    </>
  );
}

function Folded(props: { title: string; count: number; startsOpen: boolean; children: ReactNode }) {
  const { title, count, startsOpen, children } = props;
  const [choice, setChoice] = useState<boolean>();
  const isOpen = choice ?? startsOpen;
  if (count === 0) return null;
  return (
    <div role="group" aria-label={title} className="folded-group">
      <div className="row">
        <button type="button" className="disclosure" aria-expanded={isOpen} onClick={() => setChoice(!isOpen)}>
          <ChevronRight />
          {title}
          <span className="badge">{formatCount(count)}</span>
        </button>
      </div>
      {isOpen && children}
    </div>
  );
}

/** Pages first, and the rest folded below them. */
export function ChangeGroups({ site, list, words }: { site: SiteRef; list: ChangeList; words: string }) {
  const wanted = words.trim().toLowerCase();
  const passes = ({ title, url }: { title: string; url: string }) =>
    !wanted || `${title} ${url}`.toLowerCase().includes(wanted);
  const [pages, minor, files] = [list.pages.filter(passes), list.minorPages.filter(passes), list.files.filter(passes)];
  const gone = list.gone.filter(passes);
  if (!list.isKept && list.gone.length === 0)
    return (
      <Placeholder icon={History} title="No earlier versions are kept">
        What the next update changes will be shown here.
      </Placeholder>
    );
  if (pages.length + minor.length + files.length + gone.length === 0)
    return wanted ? (
      <Placeholder icon={SearchX} title="No title or address has that" />
    ) : (
      <Placeholder icon={CircleCheck} title="Nothing changed" />
    );
  const rows = (label: string, changes: ListedChange[]) => (
    <Rows label={label} items={changes}>
      {(change) => <ChangeRow key={change.url} site={site} run={list.run} change={change} />}
    </Rows>
  );
  const startsOpen = pages.length === 0 || wanted !== '';
  return (
    <div className="scroller">
      {pages.length > 0 && rows('Pages', pages)}
      <Folded title="Gone from the site, and kept in the copy" count={gone.length} startsOpen={startsOpen}>
        <Rows label="Gone" items={gone}>
          {({ url, title }) => (
            <li key={url} className="change plain one-line selectable" title={url}>
              <bdi>{printable(title)}</bdi> <span className="muted small">{url}</span>
            </li>
          )}
        </Rows>
      </Folded>
      <Folded title="Pages with changes only in menus or markup" count={minor.length} startsOpen={startsOpen}>
        {rows('Pages with minor changes', minor)}
      </Folded>
      <Folded title="Other files" count={files.length} startsOpen={startsOpen}>
        {rows('Files', files)}
      </Folded>
    </div>
  );
}
