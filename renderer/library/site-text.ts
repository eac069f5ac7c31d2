// A site's options and its latest run, in words.
import type { PastRun } from '../../shared/history';
import type { SiteFacts } from '../../shared/library';
import {
  DEFAULTS,
  OPTIONS,
  OPTION_NAMES,
  formatOption,
  type OptionName,
  type Options,
} from '../../shared/options/schema';
import { SCOPES } from '../address/scope-choice';
import { formatCount } from '../app/figures';

function optionText(name: OptionName, value: Options[OptionName]): string {
  const { label, kind } = OPTIONS[name];
  const text = formatOption(name, value);
  if (kind.control === 'toggle') return `${label}: ${value ? 'on' : 'off'}`;
  return `${label}: ${kind.choices?.[text]?.toLowerCase() ?? (text.replaceAll('\n', ', ') || 'no limit')}`;
}

/** The scope, and whatever differs from the defaults. */
export function optionsText(site: SiteFacts): string {
  const options = { ...DEFAULTS, ...site.options };
  const isOwn = (name: OptionName) => formatOption(name, options[name]) !== formatOption(name, DEFAULTS[name]);
  const own = OPTION_NAMES.filter((name) => name !== 'links' && isOwn(name));
  return [SCOPES[options.links][0], ...own.map((name) => optionText(name, options[name]))].join(' · ');
}

export function changesText({ counts }: Pick<PastRun, 'counts'>): string {
  const outcomes = (['new', 'changed', 'gone', 'removed', 'failed'] as const).filter((name) => counts[name]);
  return outcomes.map((name) => `${formatCount(counts[name] ?? 0)} ${name}`).join(', ') || 'no changes';
}
