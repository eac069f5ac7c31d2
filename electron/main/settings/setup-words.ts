// The engine's sentences name flags. In the window, they name the fields of Setup or of the site's settings.
import { SITE_ACCESS } from '../../../shared/loose-access';
import { OPTIONS, OPTION_NAMES, isSiteOption, type OptionName } from '../../../shared/options/schema';
import { SHORTHANDS, SHORT_FLAGS } from '../../cli/flags';

const FLAG = String.raw`(?:--[a-z][a-z\d-]+(?:=[a-z-]+)?|-[A-Z][a-z+-]?)(?![\w/])`;
const FLAGS = new RegExp(String.raw`(?<=^|[ (])${FLAG}(?: (?:or|and) ${FLAG})*`, 'g');

function optionOf(flag: string): OptionName | undefined {
  if (!flag.startsWith('--')) {
    const { value, filter, endings = {} } = SHORT_FLAGS[flag.charAt(1)] ?? {};
    const [sets = {}] = Object.values(endings);
    return value ?? (filter ? 'extensions' : OPTION_NAMES.find((name) => name in sets));
  }
  const key = flag.replace(/^--(no-)?|=.*/g, '');
  return OPTION_NAMES.find((name) => OPTIONS[name].flag === key) ?? SHORTHANDS[key]?.value;
}

function fieldsFor(flags: string): string {
  const options = flags.split(/ (?:or|and) /).map(optionOf);
  if (!options.every((name) => name !== undefined)) return flags;
  const isOwn = options.every((name) => isSiteOption(OPTIONS[name]) && !SITE_ACCESS.includes(name));
  const labels = [...new Set(options)].map((name) => `"${OPTIONS[name].label}"`);
  return `${labels.join(' and ')} in ${isOwn ? 'Site settings' : 'Setup'}`;
}

export const inSetupWords = (sentence: string): string =>
  sentence
    .replace('--accept-changes takes it', '"Accept the change" takes it')
    .replace(/served: sitesip serve .*/s, 'served, which Open copy does.')
    .replace(FLAGS, fieldsFor)
    .replace('as unchanged; "sitesip report" lists them', 'as unchanged')
    .replace('"sitesip report" lists', 'Problems lists')
    .replace(" in Sitesip's window", '');
