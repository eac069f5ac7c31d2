// Settings for common jobs. Each sets some of the same few options, and leaves the others of those at their defaults.
import { pickOptions, type Options } from './schema';

/** The pages that lead to the wanted files must be fetched too. */
const PAGE_TYPES = ['html', 'htm', 'xhtml', 'shtml', 'php', 'asp', 'aspx', 'jsp', 'cfm', 'cgi'];

export const withPageTypes = (types: string[]): string[] => [...new Set([...types, ...PAGE_TYPES])];
export const withoutPageTypes = (types: string[]): string[] => types.filter((type) => !PAGE_TYPES.includes(type));

export interface StartingPoint {
  label: string;
  help: string;
  sets: Partial<Options>;
}

export const STARTING_POINTS = {
  manual: { label: 'A manual', help: 'The pages at and below the address', sets: { links: 'below' } },
  wiki: {
    label: 'A blog or wiki',
    help: 'The whole site, with the pages in its sitemap',
    sets: { links: 'same-server', sitemap: true },
  },
  files: {
    label: 'All files of a type',
    help: 'Such as PDFs, and the bare pages that list them',
    sets: {
      links: 'same-server',
      linkedFiles: 'any',
      extensionFilter: 'accept',
      extensions: withPageTypes(['pdf']),
      images: 'none',
      objects: 'none',
      assets: 'none',
      runScripts: false,
    },
  },
  page: { label: 'One page', help: 'With its pictures and styles', sets: { links: 'none' } },
} satisfies Record<string, StartingPoint>;

export type PointName = keyof typeof STARTING_POINTS;

export const optionsOf = (point: PointName, defaults: Options): Partial<Options> => ({
  ...pickOptions(defaults, (_, name) => Object.values(STARTING_POINTS).some(({ sets }) => name in sets)),
  ...STARTING_POINTS[point].sets,
});

/** The one that these options have come from, whatever has been adjusted since. */
export function pointOf(
  options: Pick<Options, 'links' | 'sitemap' | 'extensionFilter' | 'extensions'>,
): PointName | undefined {
  const { links, sitemap, extensionFilter, extensions } = options;
  if (extensionFilter === 'accept') return PAGE_TYPES.every((type) => extensions.includes(type)) ? 'files' : undefined;
  if (links === 'same-server') return sitemap ? 'wiki' : undefined;
  return links === 'none' ? 'page' : links === 'below' ? 'manual' : undefined;
}
