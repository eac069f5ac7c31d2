import './setup.css';
import * as Tabs from '@radix-ui/react-tabs';
import { CircleAlert, KeyRound } from 'lucide-react';
import type { SyntheticEvent } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { SITE_ACCESS } from '../../shared/loose-access';
import { TABS, type Tab } from '../../shared/options/option';
import { OPTIONS, OPTION_NAMES } from '../../shared/options/schema';
import { Dialog } from '../widgets/dialog';
import { OptionField } from './option-field';
import { ServerDialog } from './server-dialog';
import { closeSetup, faultOf, saveDraft, useDraft } from './setup-state';
import { SiteAccess } from './site-access';

const namesOn = (tab: Tab) => OPTION_NAMES.filter((name) => OPTIONS[name].tab === tab && !SITE_ACCESS.includes(name));

/** A tab's value becomes part of an id, where a space would break the tie between the tab and its panel. */
const valueOf = (tab: Tab) => String(TABS.indexOf(tab));

function SecretsNote() {
  const file = useDraft((draft) => draft.stored.secretsFile);
  if (file === undefined) return null;
  return (
    <p className="secrets-note muted selectable">
      <KeyRound />
      {file
        ? `No keychain is available, so passwords are kept unencrypted in ${file}, which only you can read.`
        : "Passwords are kept in your system's keychain."}
    </p>
  );
}

function TabButton({ tab }: { tab: Tab }) {
  const hasFault = useDraft((draft) => draft.checked.some((name) => OPTIONS[name].tab === tab && faultOf(draft, name)));
  return (
    <Tabs.Trigger value={valueOf(tab)}>
      {tab}
      {hasFault && <CircleAlert role="img" aria-label="has a mistake" />}
    </Tabs.Trigger>
  );
}

function onSubmit(event: SyntheticEvent<HTMLFormElement>) {
  event.preventDefault();
  const form = event.currentTarget;
  // The field at fault may be on a tab that must be drawn first.
  if (flushSync(saveDraft)) form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
}

/** Its tabs and fields come from the option schema. */
function SetupForm() {
  const current = useDraft((draft) => draft.tab);
  const refusal = useDraft((draft) => draft.refusal);
  return (
    <form onSubmit={onSubmit}>
      <Tabs.Root
        className="tabs"
        orientation="vertical"
        value={valueOf(current)}
        onValueChange={(value) => useDraft.setState({ tab: TABS[Number(value)] })}
      >
        <Tabs.List aria-label="Parts of the setup" tabIndex={0}>
          {TABS.map((tab) => (
            <TabButton key={tab} tab={tab} />
          ))}
        </Tabs.List>
        <Tabs.Content key={current} value={valueOf(current)} className="fields" tabIndex={-1}>
          {current === 'Access' && <SiteAccess />}
          {namesOn(current).map((name) => (
            <OptionField key={name} name={name} />
          ))}
        </Tabs.Content>
      </Tabs.Root>
      <footer>
        <div className="grow">
          {refusal ? (
            <p role="alert" className="fault selectable">
              {refusal}
            </p>
          ) : (
            namesOn(current).some((name) => OPTIONS[name].secret) && <SecretsNote />
          )}
        </div>
        <button type="button" onClick={closeSetup}>
          Cancel
        </button>
        <button type="submit" className="primary">
          Save
        </button>
      </footer>
    </form>
  );
}

export function SetupDialog() {
  return (
    <Dialog title="Setup" className="setup" onClose={closeSetup}>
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
