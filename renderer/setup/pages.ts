// Which fields stand on which page of Setup and of a site's settings.
import { SITE_ACCESS } from '../../shared/loose-access';
import { TABS, type Tab } from '../../shared/options/option';
import { OPTIONS, OPTION_NAMES, isSiteOption, type OptionName } from '../../shared/options/schema';
import { isChanged, type Draft, type Page } from './setup-state';

const SETUP_NAMES = OPTION_NAMES.filter((name) => !SITE_ACCESS.includes(name));
const SITE_NAMES = SETUP_NAMES.filter((name) => isSiteOption(OPTIONS[name]));

const SETUP_BASICS: OptionName[] = ['folder', 'staysInTray', 'links', 'maxDepth', 'images'];
const SITE_BASICS: OptionName[] = ['links', 'maxDepth', 'images', 'objects', 'maxSizeBytes'];

const namesOf = ({ site }: Draft) => (site ? SITE_NAMES : SETUP_NAMES);

export const tabsOf = (draft: Draft): Tab[] =>
  TABS.filter((tab) => namesOf(draft).some((name) => OPTIONS[name].tab === tab));

export function namesOn(draft: Draft, page: Page): OptionName[] {
  if (page === 'Basics') return draft.site ? SITE_BASICS : SETUP_BASICS;
  return namesOf(draft).filter((name) => (page === 'Changed' ? isChanged(draft, name) : OPTIONS[name].tab === page));
}

/** Those whose label has the words come first. A word may be a flag, or a plural that the text lacks. */
function matching(names: OptionName[], typed: string): OptionName[] {
  const words = typed
    .toLowerCase()
    .split(/\s+/)
    .map((word) => word.replace(/^-+|(?<=...)s$/g, ''));
  const hasAll = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const found = names.filter((name) => {
    const { label, help, flag, kind } = OPTIONS[name];
    return hasAll([label, help, flag, name, ...Object.values(kind.choices ?? {})].join(' '));
  });
  return found.sort((a, b) => Number(hasAll(OPTIONS[b].label)) - Number(hasAll(OPTIONS[a].label)));
}

export const namesShown = (draft: Draft): OptionName[] =>
  draft.words.trim() ? matching(namesOf(draft), draft.words) : namesOn(draft, draft.tab);

/** What the search finds that has no field in this dialog. */
export const foundElsewhere = (draft: Draft): OptionName[] =>
  matching(OPTION_NAMES, draft.words).filter((name) => !namesOf(draft).includes(name));
