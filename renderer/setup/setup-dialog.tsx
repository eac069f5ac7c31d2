// Setup and a site's settings are one form, whose pages and fields come from the option schema.
import './setup.css';
import * as Tabs from '@radix-ui/react-tabs';
import { CircleAlert, KeyRound } from 'lucide-react';
import type { SyntheticEvent } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { useShallow } from 'zustand/react/shallow';
import { OPTIONS } from '../../shared/options/schema';
import { Dialog } from '../widgets/dialog';
import { FindField } from '../widgets/find-field';
import { namesOn, namesShown, tabsOf } from './pages';
import { ServerDialog } from './server-dialog';
import { Found, SetupPage } from './setup-page';
import { closeSetup, faultOf, isChanged, saveDraft, titleOf, useDraft, type Page } from './setup-state';

/** A tab's value becomes part of an id, where a space would break the tie between the tab and its panel. */
const valueOf = (page: Page) => page.replace(' ', '_');
const show = (value: string) => useDraft.setState({ tab: value.replace('_', ' ') as Page, words: '' });

function FootNote() {
  const { site, refusal, file, hasSecrets } = useDraft(
    useShallow((draft) => ({
      site: draft.site,
      refusal: draft.refusal,
      file: draft.stored.secretsFile,
      hasSecrets: namesShown(draft).some((name) => OPTIONS[name].secret),
    })),
  );
  if (refusal) {
    return (
      <p role="alert" className="fault selectable">
        {refusal}
      </p>
    );
  }
  if (hasSecrets && file !== undefined) {
    return (
      <p className="secrets-note muted selectable">
        <KeyRound />
        {file
          ? `No keychain is available, so passwords are kept unencrypted in ${file}, which only you can read.`
          : "Passwords are kept in your system's keychain."}
      </p>
    );
  }
  return (
    <p className="muted small">
      {!site
        ? 'Sites in the library keep their own settings.'
        : site === 'next'
          ? 'For the site that you start next, and no other.'
          : 'For this site alone, from its next update.'}
    </p>
  );
}

function TabButton({ page }: { page: Page }) {
  const hasFault = useDraft((draft) =>
    draft.checked.some((name) => OPTIONS[name].tab === page && faultOf(draft, name)),
  );
  const changed = useDraft((draft) =>
    page === 'Basics' ? 0 : namesOn(draft, page).filter((name) => isChanged(draft, name)).length,
  );
  return (
    <Tabs.Trigger value={valueOf(page)} onClick={() => show(valueOf(page))}>
      {page}
      {hasFault ? (
        <CircleAlert role="img" aria-label="has a mistake" />
      ) : (
        changed > 0 && (
          <span className="badge" title="Settings that differ from the default">
            {changed}
          </span>
        )
      )}
    </Tabs.Trigger>
  );
}

function onSubmit(event: SyntheticEvent<HTMLFormElement, SubmitEvent>) {
  event.preventDefault();
  const form = event.currentTarget;
  // Enter in the search means "find".
  if (document.activeElement?.matches('[type=search]')) return;
  const thenUpdate = event.nativeEvent.submitter?.matches('[name=update]') === true;
  // The field at fault may be on a tab that must be drawn first.
  if (flushSync(() => saveDraft(namesShown(useDraft.getState()), thenUpdate)))
    form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
}

function SetupForm() {
  const current = useDraft((draft) => draft.tab);
  const words = useDraft((draft) => draft.words);
  const tabs = useDraft(useShallow(tabsOf));
  const isListed = useDraft((draft) => typeof draft.site === 'object');
  const isSearching = words.trim() !== '';
  return (
    <form onSubmit={onSubmit}>
      <FindField
        id="find-setting"
        label="Find a setting"
        value={words}
        onChange={(text) => useDraft.setState({ words: text })}
      />
      <Tabs.Root
        className={isSearching ? 'tabs searching' : 'tabs'}
        orientation="vertical"
        value={valueOf(current)}
        onValueChange={show}
      >
        <Tabs.List aria-label="Parts of the setup" tabIndex={0}>
          <TabButton page="Basics" />
          <TabButton page="Changed" />
          <span aria-hidden className="muted small">
            Advanced
          </span>
          {tabs.map((tab) => (
            <TabButton key={tab} page={tab} />
          ))}
        </Tabs.List>
        <Tabs.Content key={isSearching ? '' : current} value={valueOf(current)} className="fields" tabIndex={-1}>
          {isSearching ? <Found /> : <SetupPage page={current} />}
        </Tabs.Content>
      </Tabs.Root>
      <footer>
        <div className="grow">
          <FootNote />
        </div>
        <button type="button" onClick={closeSetup}>
          Cancel
        </button>
        <button type="submit" className={isListed ? undefined : 'primary'}>
          Save
        </button>
        {isListed && (
          <button type="submit" name="update" className="primary">
            Save and update
          </button>
        )}
      </footer>
    </form>
  );
}

export function SetupDialog() {
  return (
    <Dialog title={useDraft(titleOf)} className="setup" onClose={closeSetup}>
      <SetupForm />
      <ServerDialog />
    </Dialog>
  );
}

/** Lays the form out once and drops it unseen. The first time takes twice as long, too long for a click in a run. */
export function rehearseSetup(): void {
  const stage = document.body.appendChild(document.createElement('div'));
  const root = createRoot(stage);
  flushSync(() => root.render(<SetupForm />));
  stage.getBoundingClientRect();
  root.unmount();
  stage.remove();
}
