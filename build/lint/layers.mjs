// Which way imports may point, and where SQL and raw IPC may stand, as rules for the linter. docs/architecture.md draws them.
const NODE = { regex: '^node:', message: 'This layer runs without Node.' };
const ELECTRON = { regex: '^electron(/|$)', message: 'Only main/ and preload/ may use Electron.' };
const REACT = { regex: '^(react|react-dom|zustand)(/|$)', message: 'Only renderer/ may use React.' };
const FRONT_ENDS = ['cli', 'library', 'main', 'preload', 'renderer'];

/** Each room of the engine, with the others that it may import from. Those stand below it here. */
export const ENGINE_ROOMS = {
  wget: ['crawl', 'warc', 'net', 'links', 'rules', 'base'],
  export: ['mirror', 'warc', 'links', 'rules', 'base'],
  crawl: ['inspect', 'replay', 'mirror', 'browser', 'warc', 'net', 'links', 'rules', 'base'],
  inspect: ['mirror', 'links', 'rules', 'base'],
  replay: ['mirror', 'links', 'rules', 'base'],
  mirror: ['links', 'base'],
  browser: ['base'],
  warc: ['net', 'base'],
  net: ['base'],
  links: ['base'],
  rules: ['base'],
  base: [],
};

/** Each may import from those after it. */
export const MAIN_ROOMS = ['app', 'sign-in', 'runs', 'sites', 'threads', 'settings', 'window'];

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

const SQL = String.raw`/\bSELECT\s|\b(INSERT|REPLACE)\b[A-Z ]* INTO\s|\bUPDATE\s[^]*\bSET\s|\bDELETE FROM\s|\bCREATE\b[A-Z ]* TABLE\s/`;
const NO_SQL = [`Literal[value=${SQL}]`, `TemplateElement[value.raw=${SQL}]`].map((selector) => ({
  selector,
  message: "The catalog's tables are known in mirror/catalog/ alone; add a named query there.",
}));
const NO_RAW_IPC = {
  selector: 'ImportSpecifier[imported.name=/^ipc(Main|Renderer)$/]',
  message: 'Use the typed IPC wrappers.',
};

/** @param {object[]} syntax */
const forbidding = (...syntax) => ({ 'no-restricted-syntax': ['error', ...syntax] });

export const LAYERS = [
  layer('shared/**', ['electron', 'renderer'], [NODE, ELECTRON, REACT]),
  layer('renderer/**', ['electron'], [NODE, ELECTRON]),
  layer('electron/preload/**', ['engine', 'setup', 'cli', 'main', 'renderer'], [NODE, REACT]),
  ...MAIN_ROOMS.map((room, at) =>
    layer(`electron/main/${room}/**`, ['preload', 'renderer', ...MAIN_ROOMS.slice(0, at)], [REACT]),
  ),
  layer('electron/cli/**', ['main', 'preload', 'renderer'], [ELECTRON, REACT]),
  layer('electron/library/**', ['cli', 'main', 'preload', 'renderer'], [ELECTRON, REACT]),
  layer('electron/setup/**', [...FRONT_ENDS, 'engine'], [ELECTRON, REACT]),
  ...Object.entries(ENGINE_ROOMS).map(([room, below]) => {
    const others = Object.keys(ENGINE_ROOMS).filter((each) => ![room, ...below].includes(each));
    return layer(`electron/engine/${room}/**`, [...FRONT_ENDS, 'setup', ...others], [ELECTRON, REACT]);
  }),
  { files: ['electron/**'], rules: forbidding(...NO_SQL) },
  { files: ['electron/{main,preload}/**'], rules: forbidding(...NO_SQL, NO_RAW_IPC) },
  { files: ['electron/main/window/ipc.ts', 'electron/preload/bridge.ts'], rules: forbidding(...NO_SQL) },
  // The search index is a database of its own.
  { files: ['electron/engine/{mirror/catalog,inspect/search}/**'], rules: { 'no-restricted-syntax': 'off' } },
];
