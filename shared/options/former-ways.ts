// Options whose defaults are not what Sitesip did before it had them. A site keeps its way until the user changes it.
import { DEFAULTS, type OptionName, type Options } from './schema';

/** What a command line that names the links' reach means by it. */
export const EXACT_REACH = { linkedFiles: 'none', fitScope: false } satisfies Partial<Options>;

/** What holds for a site whose record lacks the option, and for the w3mir dialect. */
export const FORMER_WAYS = {
  ...EXACT_REACH,
  runScripts: false,
  scriptLinks: false,
  alsoTake: ['all'],
} satisfies Partial<Options>;

/** Those of these options that are not in `given`. */
export const unchosenIn = (given: Partial<Options>): OptionName[] =>
  (Object.keys(FORMER_WAYS) as OptionName[]).filter((name) => given[name] === undefined);

/** What a site that is copied again keeps of its own options: all that nobody has chosen, in this run or in the setup. */
export function keptChoices(site: Partial<Options>, options: Options, unchosen: OptionName[]): Partial<Options> {
  const kept = unchosen.filter((name) => JSON.stringify(options[name]) === JSON.stringify(DEFAULTS[name]));
  return Object.fromEntries(kept.map((name) => [name, site[name] ?? options[name]]));
}
