// Splits a command line as GNU getopt does: clusters, abbreviations, and options after operands.
import { parseError } from './exit-codes';
import { ALWAYS_OFF, NEGATED, OLD_NAMES, OPTION_NAMES, REFUSED, SHORT, TABLE, type Name } from './option-table';
import { refusal, type Assignment } from './settings';

export interface Arguments {
  assignments: Assignment[];
  /** The places of the URLs among the arguments. */
  operands: number[];
}

/** `name` is undefined for a refused option. */
type Long = { name: Name | undefined; base: string; isInverted: boolean };

const isSwitch = (name: Name) => TABLE[name].placeholder === undefined;

function longForms(): Map<string, Long> {
  const forms = new Map<string, Long>();
  const add = (spelling: string, name: Name | undefined) => {
    const base = name ?? spelling;
    forms.set(spelling, { name, base, isInverted: false });
    const hasNegative = !name || name === 'backups' || (isSwitch(name) && name !== 'no-config');
    if (hasNegative) forms.set(`no-${spelling}`, { name, base, isInverted: true });
  };
  for (const name of OPTION_NAMES) add(name, name);
  for (const [spelling, name] of Object.entries(OLD_NAMES)) add(spelling, name);
  for (const spelling of REFUSED.keys()) add(spelling, undefined);
  return forms;
}

function findLong(forms: Map<string, Long>, typed: string): Long {
  const exact = forms.get(typed);
  if (exact) return exact;
  const candidates = [...forms].filter(([spelling]) => spelling.startsWith(typed));
  const meanings = new Set(candidates.map(([, { base, isInverted }]) => `${base} ${String(isInverted)}`));
  if (!candidates[0]) throw parseError(`There is no option --${typed}; see sitesip wget --help.`);
  if (meanings.size === 1) return candidates[0][1];
  throw parseError(
    `--${typed} is ambiguous: it could be ${candidates.map(([spelling]) => `--${spelling}`).join(', ')}.`,
  );
}

export function parseArguments(args: string[]): Arguments {
  const { assignments, operands }: Arguments = { assignments: [], operands: [] };
  const forms = longForms();
  let at = 0;
  const nextValue = (subject: string) => {
    const value = args[++at];
    if (value === undefined) throw parseError(`${subject} needs a value.`);
    return value;
  };

  function takeLong(argument: string): void {
    const [, typed = '', given] = /^--([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
    const { name, base, isInverted } = findLong(forms, typed);
    const subject = `--${isInverted ? 'no-' : ''}${base}`;
    if (isInverted && ALWAYS_OFF.includes(base)) return;
    if (!name) throw refusal(subject, base);
    if (name === 'backups') assignments.push({ name, subject, value: isInverted ? '0' : (given ?? '1') });
    else assignments.push({ name, subject, isInverted, value: given ?? (isSwitch(name) ? 'on' : nextValue(subject)) });
  }

  function takeCluster(argument: string): void {
    for (let index = 1; index < argument.length; index++) {
      const letter = argument.charAt(index);
      const subject = `-${letter}`;
      const rest = () => argument.slice(index + 1) || nextValue(subject);
      const name = SHORT[letter];
      if (letter === 'n') {
        for (const each of rest()) {
          const negated = NEGATED[each];
          if (!negated) throw parseError(`There is no option -n${each}; see sitesip wget --help.`);
          assignments.push({ name: negated, subject: `-n${each}`, value: 'off' });
        }
        return;
      }
      if (!name) throw parseError(`There is no option ${subject}; see sitesip wget --help.`);
      const takesValue = !isSwitch(name) || letter === 'Y';
      assignments.push({ name, subject, value: takesValue ? rest() : 'on' });
      if (takesValue) return;
    }
  }

  for (let areOptionsOver = false; at < args.length; at++) {
    const argument = args[at] ?? '';
    if (areOptionsOver || !/^-./s.test(argument)) operands.push(at);
    else if (argument === '--') areOptionsOver = true;
    else if (argument.startsWith('--')) takeLong(argument);
    else takeCluster(argument);
  }
  return { assignments, operands };
}
