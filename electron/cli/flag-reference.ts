// Every flag with its meaning, for --help and the options page.
import { TABS } from '../../shared/options/option';
import { OPTIONS, OPTION_NAMES, formatOption, type OptionName } from '../../shared/options/schema';
import { SHORTHANDS, SHORT_FLAGS, SWITCHES } from './flags';
import { SUBCOMMANDS } from './subcommands';

export type Row = [usage: string, help: string];

function optionRow(name: OptionName): Row[] {
  const { flag, kind, fallback, flagNote } = OPTIONS[name];
  const help = OPTIONS[name].help + (flagNote ? ` ${flagNote}` : '');
  if (!flag) return [];
  if (kind.control === 'toggle') return [[`--[no-]${flag}`, `${help} Default: ${fallback ? 'on' : 'off'}.`]];
  const shown = fallback === null ? 'no limit' : formatOption(name, fallback);
  const extra = kind.control === 'lines' ? ' May be repeated.' : shown && ` Default: ${shown}.`;
  return [[`--${flag}=${kind.placeholder}`, help + extra]];
}

export function flagSections(): [title: string, rows: Row[]][] {
  const sections: [string, Row[]][] = [
    ['Commands', [...SUBCOMMANDS.values()].map(({ usage, help }) => [usage, help])],
    ['Short options', Object.values(SHORT_FLAGS).map(({ usage, help }) => [usage, help])],
    [
      'This call only',
      [
        ['--input-file=FILE', 'The same as @FILE.'],
        ...Object.entries(SWITCHES).map(([flag, help]): Row => [`--${flag}`, help]),
      ],
    ],
    ...TABS.map((tab): [string, Row[]] => [
      tab,
      OPTION_NAMES.filter((name) => OPTIONS[name].tab === tab).flatMap(optionRow),
    ]),
    [
      'Shorthands',
      Object.entries(SHORTHANDS).map(([flag, { placeholder, help }]) => [
        `--${flag}${placeholder ? `=${placeholder}` : ''}`,
        help,
      ]),
    ],
  ];
  return sections.filter(([, rows]) => rows.length > 0);
}

export const EXIT_CODES: Row[] = [
  [
    '0',
    'Every start URL was saved or unchanged. Broken links, failures on other servers and items left out count only under --strict.',
  ],
  ['1', 'An option or argument is invalid.'],
  ['2', 'A list file is missing or unreadable, or has a line that is no URL.'],
  [
    '10',
    'A start URL or an item of the site failed, the site is blocking us or sends stand-in pages, or the folder or a file cannot be used.',
  ],
  ['130, 143', 'Stopped by SIGINT or SIGTERM. The same command goes on.'],
];
