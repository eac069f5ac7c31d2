// A site's options and its latest run, in words.
import type { PastRun } from '../../shared/history';
import type { SiteFacts } from '../../shared/library';
import {
  DEFAULTS,
  OPTIONS,
  OPTION_NAMES,
  formatOption,
  isSiteOption,
  type OptionName,
  type Options,
} from '../../shared/options/schema';
import { STARTING_POINTS, pointOf, withoutPageTypes } from '../../shared/options/starting-points';
import { formatCount } from '../app/figures';

function optionText(name: OptionName, value: Options[OptionName]): string {
  const { label, kind } = OPTIONS[name];
  const text = formatOption(name, value);
  if (kind.control === 'toggle') return `${label}: ${value ? 'on' : 'off'}`;
  return `${label}: ${kind.choices?.[text]?.toLowerCase() ?? (text.replaceAll('\n', ', ') || 'no limit')}`;
}

/** A phrase for each of a site's options that is not as in `defaults`. */
export function differencesOf(options: Options, defaults: Options, unsaid: OptionName[]): string[] {
  const differs = (name: OptionName) => formatOption(name, options[name]) !== formatOption(name, defaults[name]);
  const names = OPTION_NAMES.filter((name) => isSiteOption(OPTIONS[name]) && !unsaid.includes(name) && differs(name));
  return names.map((name) => optionText(name, options[name]));
}

/** The scope, and whatever differs from the defaults. */
export function optionsText(site: SiteFacts): string {
  const options = { ...DEFAULTS, ...site.options };
  const scope = OPTIONS.links.kind.choices?.[options.links];
  if (pointOf(options) !== 'files') return [scope, ...differencesOf(options, DEFAULTS, ['links'])].join(' · ');
  const usual = { ...DEFAULTS, ...STARTING_POINTS.files.sets };
  const types = `All files of a type: ${withoutPageTypes(options.extensions).join(', ')}`;
  return [types, scope, ...differencesOf(options, usual, ['links', 'extensions'])].join(' · ');
}

export function changesText({ counts }: Pick<PastRun, 'counts'>): string {
  const outcomes = (['new', 'changed', 'gone', 'removed', 'failed'] as const).filter((name) => counts[name]);
  return outcomes.map((name) => `${formatCount(counts[name] ?? 0)} ${name}`).join(', ') || 'no changes';
}
