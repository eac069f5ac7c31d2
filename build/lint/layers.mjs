// Which way imports may point, as rules for the linter.
const NODE = { regex: '^node:', message: 'This layer runs without Node.' };
const ELECTRON = { regex: '^electron(/|$)', message: 'Only main/ and preload/ may use Electron.' };
const REACT = { regex: '^(react|react-dom|zustand)(/|$)', message: 'Only renderer/ may use React.' };
const FRONT_ENDS = ['cli', 'library', 'main', 'preload', 'renderer'];

/**
 * Forbids `files` to import from the named folders, or what `patterns` match.
 * @param {string} files
 * @param {string[]} folders
 * @param {object[]} patterns
 */
const layer = (files, folders, patterns) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^\\..*/(${folders.join('|')})/`, message: 'Imports point one way: see docs/architecture.md.' },
          ...patterns,
        ],
      },
    ],
  },
});

/**
 * Plain mode is the engine's top layer, and FTP serves it alone.
 * @param {string} name
 * @param {string[]} siblings
 */
const engineLayer = (name, siblings) =>
  layer(
    `electron/engine/${name}/**`,
    [...FRONT_ENDS, 'setup', ...siblings, ...(name === 'plain' ? [] : ['ftp', 'plain'])],
    [ELECTRON, REACT],
  );

export const LAYERS = [
  layer('shared/**', ['electron', 'renderer'], [NODE, ELECTRON, REACT]),
  layer('renderer/**', ['electron'], [NODE, ELECTRON]),
  layer('electron/preload/**', ['engine', 'setup', 'cli', 'main', 'renderer'], [NODE, REACT]),
  layer('electron/main/**', ['preload', 'renderer'], [REACT]),
  layer('electron/cli/**', ['main', 'preload', 'renderer'], [ELECTRON, REACT]),
  layer('electron/library/**', ['cli', 'main', 'preload', 'renderer'], [ELECTRON, REACT]),
  layer('electron/setup/**', [...FRONT_ENDS, 'engine'], [ELECTRON, REACT]),
  layer('electron/engine/**', [...FRONT_ENDS, 'setup'], [ELECTRON, REACT]),
  engineLayer('plain', ['export', 'mirror', 'render']),
  engineLayer('ftp', ['crawl', 'export', 'links', 'mirror', 'render', 'rules']),
  engineLayer('crawl', []),
  engineLayer('export', ['crawl', 'net', 'render']),
  engineLayer('mirror', ['crawl', 'export', 'net', 'render', 'rules']),
  engineLayer('net', ['crawl', 'export', 'links', 'mirror', 'render', 'rules']),
  engineLayer('render', ['crawl', 'export', 'links', 'mirror', 'net', 'rules']),
  engineLayer('rules', ['crawl', 'export', 'links', 'mirror', 'net']),
  engineLayer('links', ['crawl', 'export', 'mirror', 'net', 'rules']),
];
