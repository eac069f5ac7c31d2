// The Setup dialog's draft: the text of each field that the user changed, over the stored setup.
import { create } from 'zustand';
import { messageOf } from '../../shared/errors';
import type { SetupView } from '../../shared/ipc';
import { TABS, type Tab } from '../../shared/options/option';
import { DEFAULTS, OPTIONS, OPTION_NAMES, formatOption, parseOption } from '../../shared/options/schema';
import type { OptionName } from '../../shared/options/schema';
import { joinProxy, proxyFault, splitProxy, type ProxyParts } from '../../shared/proxy-parts';
import type { ServerEntry, StoredSetup } from '../../shared/window-state';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { closeDialog, useViewState } from '../app/view-state';

interface Draft {
  stored: StoredSetup & Partial<SetupView>;
  tab: Tab;
  texts: Partial<Record<OptionName, string>>;
  proxy: ProxyParts;
  /** Undefined until the list is changed. */
  servers?: ServerEntry[];
  /** The index of the entry whose dialog is open; one past the end for a new entry. */
  editedServer?: number;
  /** Set while what belongs to no site is being tied to one: the new entry starts with it. */
  tiedServer?: ServerEntry;
  /** A field's fault shows once the user has left it, not while its value is half typed. */
  checked: OptionName[];
  /** Why main could not save. */
  refusal?: string;
}

const draftOf = (stored: StoredSetup, tab: Tab): Draft => ({
  stored,
  tab,
  texts: {},
  proxy: splitProxy(stored.options.proxy),
  checked: [],
});
const BLANK = draftOf({ options: DEFAULTS, storedSecrets: [], servers: [], defaultPaths: {}, overridden: [] }, TABS[0]);

export const useDraft = create<Draft>(() => BLANK);

/** Opens at once on the setup as last read, and then takes in what another window may have changed since. */
export async function openSetup(tab: Tab = TABS[0]): Promise<void> {
  useDraft.setState(draftOf(useMainState.getState().setup ?? (await request('setup:get')), tab), true);
  useViewState.setState({ dialog: 'setup' });
  // Main's look at the keychain would otherwise compete with the drawing of the dialog.
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 200 }));
  const stored = await request('setup:get');
  useDraft.setState(({ texts, proxy }) => ({
    stored,
    proxy: texts.proxy === undefined ? splitProxy(stored.options.proxy) : proxy,
  }));
}

export function closeSetup(): void {
  closeDialog();
  // It may hold typed passwords.
  useDraft.setState(BLANK, true);
}

export const textOf = ({ texts, stored }: Draft, name: OptionName): string =>
  texts[name] ?? formatOption(name, stored.options[name]);

/** Undefined goes back to the stored value. */
export const setText = (name: OptionName, text: string | undefined): void =>
  useDraft.setState(({ texts }) => ({ texts: { ...texts, [name]: text } }));

export function setProxy(proxy: ProxyParts): void {
  useDraft.setState({ proxy });
  setText('proxy', joinProxy(proxy));
}

export const serversOf = ({ servers, stored }: Draft): ServerEntry[] => servers ?? stored.servers;
export const editServer = (editedServer: number | undefined, tiedServer?: ServerEntry): void =>
  useDraft.setState({ editedServer, tiedServer });

export const markChecked = (name: OptionName): void =>
  useDraft.setState(({ checked }) => ({ checked: [...new Set([...checked, name])] }));

export function faultOf(draft: Draft, name: OptionName): string | undefined {
  if (name === 'extensions' && textOf(draft, 'extensionFilter') === 'accept' && textOf(draft, name).trim() === '') {
    return 'Name the extensions to take, or no link would be followed.';
  }
  const text = draft.texts[name];
  if (text === undefined) return undefined;
  const partFault = name === 'proxy' && proxyFault(draft.proxy);
  if (partFault) return partFault.message;
  try {
    parseOption(name, text, 'This');
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Saves and closes, or shows the tab of the first field at fault and returns that field's option. */
export function saveDraft(): OptionName | undefined {
  const draft = useDraft.getState();
  const faulty = OPTION_NAMES.filter((name) => faultOf(draft, name));
  const first = faulty.find((name) => OPTIONS[name].tab === draft.tab) ?? faulty[0];
  if (first) {
    useDraft.setState({ checked: faulty, tab: OPTIONS[first].tab });
    return first;
  }
  const changed = OPTION_NAMES.filter((name) => draft.texts[name] !== undefined);
  const changes = Object.fromEntries(changed.map((name) => [name, parseOption(name, textOf(draft, name), name)]));
  request('setup:save', { changes, servers: draft.servers }).then(closeSetup, (error: unknown) =>
    useDraft.setState({ refusal: messageOf(error) }),
  );
  return undefined;
}
