// The draft of Setup or of a site's settings: the text of each field that the user changed, over what is stored.
import { create } from 'zustand';
import { messageOf } from '../../shared/errors';
import type { SetupView } from '../../shared/ipc';
import { isSameSite, siteName, type SiteFacts } from '../../shared/library';
import type { Tab } from '../../shared/options/option';
import { DEFAULTS, OPTIONS, OPTION_NAMES, formatOption, parseOption } from '../../shared/options/schema';
import type { OptionName, Options } from '../../shared/options/schema';
import { joinProxy, proxyFault, splitProxy, type ProxyParts } from '../../shared/proxy-parts';
import type { ServerEntry, StoredSetup } from '../../shared/window-state';
import { changeOwn, dropOwn, knownSite, nextOptions } from '../address/address-state';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { closeDialog, useViewState } from '../app/view-state';
import { refOf, updateSite } from '../library/site-actions';

export type Page = 'Basics' | 'Changed' | Tab;

export interface Draft {
  /** Whose settings these are: a site in the library, the next new site, or else Setup's. */
  site?: SiteFacts | 'next';
  /** What a field is marked against, and reset to. */
  defaults: Options;
  stored: StoredSetup & Partial<SetupView>;
  tab: Page;
  /** While there are any, the fields that have them are shown in place of the tab's. */
  words: string;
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

const draftOf = (stored: StoredSetup, tab: Page): Draft => ({
  defaults: DEFAULTS,
  stored,
  tab,
  words: '',
  texts: {},
  proxy: splitProxy(stored.options.proxy),
  checked: [],
});
const BLANK = draftOf(
  { options: DEFAULTS, storedSecrets: [], servers: [], defaultPaths: {}, overridden: [] },
  'Basics',
);

export const useDraft = create<Draft>(() => BLANK);

/** Opens at once on the setup as last read, and then takes in what another window may have changed since. */
export async function openSetup(tab: Page = 'Basics'): Promise<void> {
  useDraft.setState(draftOf(useMainState.getState().setup ?? (await request('setup:get')), tab), true);
  useViewState.setState({ dialog: 'setup' });
  // Main's look at the keychain would otherwise compete with the drawing of the dialog.
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 200 }));
  const stored = await request('setup:get');
  if (useDraft.getState().site) return;
  useDraft.setState(({ texts, proxy }) => ({
    stored,
    proxy: texts.proxy === undefined ? splitProxy(stored.options.proxy) : proxy,
  }));
}

/** Of a site in the library, or else of whatever the address field names. */
export function openSiteSettings(listed?: SiteFacts): void {
  const { options: defaults, overridden } = useMainState.getState().setup ?? BLANK.stored;
  const options = listed ? { ...DEFAULTS, ...listed.options } : nextOptions();
  const site = listed ?? knownSite() ?? 'next';
  const stored = { ...BLANK.stored, options, overridden: site === 'next' ? overridden : [] };
  useDraft.setState({ ...draftOf(stored, 'Basics'), site, defaults }, true);
  useViewState.setState({ dialog: 'setup' });
}

export const titleOf = ({ site }: Draft): string =>
  !site ? 'Setup' : site === 'next' ? 'Site settings' : `Site settings: ${siteName(site.starts)}`;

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

export function setValues(options: Partial<Options>): void {
  for (const name of OPTION_NAMES) {
    const value = options[name];
    if (value !== undefined) setText(name, formatOption(name, value));
  }
}

/** The stored one while the field's text can't be read. */
export function valueOf<Name extends OptionName>(draft: Draft, name: Name): Options[Name] {
  try {
    return parseOption(name, textOf(draft, name), name);
  } catch {
    return draft.stored.options[name];
  }
}

export function isChanged(draft: Draft, name: OptionName): boolean {
  if (name === 'servers') return false;
  if (draft.texts[name] === undefined && draft.stored.storedSecrets.includes(name)) return true;
  const text = draft.texts[name] === undefined ? textOf(draft, name) : formatOption(name, valueOf(draft, name));
  return text !== formatOption(name, draft.defaults[name]) || faultOf(draft, name) !== undefined;
}

export function reset(name: OptionName): void {
  const { defaults } = useDraft.getState();
  if (name === 'proxy') setProxy(splitProxy(defaults.proxy));
  else setText(name, formatOption(name, defaults[name]));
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

async function store({ site, servers }: Draft, changes: Partial<Options>): Promise<void> {
  if (!site) await request('setup:save', { changes, servers });
  else if (site === 'next') changeOwn(changes);
  else {
    await request('site:configure', { site: refOf(site), changes });
    if (isSameSite(site, knownSite())) dropOwn(Object.keys(changes));
  }
}

/** Saves and closes, or else shows the first field at fault and returns its option. `shown` are those in view. */
export function saveDraft(shown: OptionName[], thenUpdate: boolean): OptionName | undefined {
  const draft = useDraft.getState();
  const faulty = OPTION_NAMES.filter((name) => faultOf(draft, name));
  const first = faulty.find((name) => shown.includes(name)) ?? faulty[0];
  if (first) {
    useDraft.setState({ checked: faulty, ...(!shown.includes(first) && { tab: OPTIONS[first].tab, words: '' }) });
    return first;
  }
  const changed = OPTION_NAMES.filter((name) => draft.texts[name] !== undefined);
  store(draft, Object.fromEntries(changed.map((name) => [name, valueOf(draft, name)]))).then(
    () => {
      closeSetup();
      if (thenUpdate && typeof draft.site === 'object') updateSite(draft.site);
    },
    (error: unknown) => useDraft.setState({ refusal: messageOf(error) }),
  );
  return undefined;
}
