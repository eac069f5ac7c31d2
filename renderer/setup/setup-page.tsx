// What stands beside the list of pages: the fields of one, or those that a search has found.
import { Fragment, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { SITE_ACCESS } from '../../shared/loose-access';
import { OPTIONS, type OptionName } from '../../shared/options/schema';
import { OptionField } from './option-field';
import { foundElsewhere, namesOn, namesShown } from './pages';
import { reset, useDraft, type Page } from './setup-state';
import { SiteAccess } from './site-access';
import { StartingPoints } from './starting-points';

const Fields = ({ names }: { names: OptionName[] }) => names.map((name) => <OptionField key={name} name={name} />);

function Basics({ isSite }: { isSite: boolean }) {
  return namesOn(useDraft.getState(), 'Basics').map((name, index) => (
    <Fragment key={name}>
      {isSite && index === 0 && <StartingPoints />}
      {!isSite && index === 0 && <h3>This computer</h3>}
      {!isSite && name === 'links' && <h3>Defaults for new sites</h3>}
      <OptionField name={name} />
    </Fragment>
  ));
}

function Changed({ isSite }: { isSite: boolean }) {
  // As they were on coming here, so that a field doesn't vanish under the user's hands.
  const [names] = useState(() => namesOn(useDraft.getState(), 'Changed'));
  const baseline = isSite ? "Setup's defaults" : 'the defaults';
  if (names.length === 0) return <p className="muted">Nothing differs from {baseline}.</p>;
  return (
    <>
      <div className="row">
        <p className="grow muted">These differ from {baseline}.</p>
        <button type="button" onClick={() => names.forEach(reset)}>
          Reset all
        </button>
      </div>
      <Fields names={names} />
    </>
  );
}

export function Found() {
  const names = useDraft(useShallow(namesShown));
  const others = useDraft(useShallow(foundElsewhere));
  const isSite = useDraft((draft) => draft.site !== undefined);
  const labels = others.map((name) => OPTIONS[SITE_ACCESS.includes(name) ? 'servers' : name].label);
  return (
    <>
      <p role="status" className={names.length + others.length > 0 ? 'unseen' : 'muted'}>
        {names.length + others.length > 0 ? `${names.length} found` : 'No setting has these words.'}
      </p>
      {!isSite && others.length > 0 && <SiteAccess />}
      <Fields names={names} />
      {isSite && others.length > 0 && <p className="muted">In Setup: {[...new Set(labels)].join(', ')}.</p>}
    </>
  );
}

export function SetupPage({ page }: { page: Page }) {
  const isSite = useDraft((draft) => draft.site !== undefined);
  if (page === 'Basics') return <Basics isSite={isSite} />;
  if (page === 'Changed') return <Changed isSite={isSite} />;
  return (
    <>
      {page === 'Access' &&
        (isSite ? <p className="muted">A site's password and headers are in Setup's server list.</p> : <SiteAccess />)}
      <Fields names={namesOn(useDraft.getState(), page)} />
    </>
  );
}
