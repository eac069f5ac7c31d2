import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const NODE = { regex: '^node:', message: 'This layer runs without Node.' };
const ELECTRON = { regex: '^electron(/|$)', message: 'Only main/ and preload/ may use Electron.' };
const REACT = { regex: '^(react|react-dom|zustand)(/|$)', message: 'Only renderer/ may use React.' };
const FRONT_ENDS = ['cli', 'main', 'preload', 'renderer'];

/** Forbids `files` to import from the named folders, or what `patterns` match. */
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
// Plain mode is the engine's top layer, and FTP serves it alone.
const engineLayer = (name, siblings) =>
  layer(
    `electron/engine/${name}/**`,
    [...FRONT_ENDS, 'setup', ...siblings, ...(name === 'plain' ? [] : ['ftp', 'plain'])],
    [ELECTRON, REACT],
  );

export default ts.config(
  { ignores: ['dist', 'test-results', 'test/fixtures'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node }, // Parsers of bytes name control characters on purpose.
    rules: { eqeqeq: 'error', 'no-control-regex': 'off' },
  },
  { files: ['**/*.ts'], ignores: ['{electron,renderer,shared}/**'], extends: [ts.configs.recommended] },
  { files: ['test/**/*.{ts,mjs}'], languageOptions: { globals: globals.browser } },
  {
    files: ['{electron,renderer,shared}/**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  { files: ['renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  layer('shared/**', ['electron', 'renderer'], [NODE, ELECTRON, REACT]),
  layer('renderer/**', ['electron'], [NODE, ELECTRON]),
  layer('electron/preload/**', ['engine', 'setup', 'cli', 'main', 'renderer'], [NODE, REACT]),
  layer('electron/main/**', ['preload', 'renderer'], [REACT]),
  layer('electron/cli/**', ['main', 'preload', 'renderer'], [ELECTRON, REACT]),
  layer('electron/setup/**', [...FRONT_ENDS, 'engine'], [ELECTRON, REACT]),
  layer('electron/engine/**', [...FRONT_ENDS, 'setup'], [ELECTRON, REACT]),
  engineLayer('plain', ['export', 'mirror', 'render']),
  engineLayer('ftp', ['crawl', 'export', 'links', 'mirror', 'render', 'rules']),
  engineLayer('crawl', []),
  engineLayer('export', ['crawl', 'net']),
  engineLayer('mirror', ['crawl', 'export', 'net', 'rules']),
  engineLayer('net', ['crawl', 'export', 'links', 'mirror', 'rules']),
  engineLayer('render', ['crawl', 'export', 'links', 'mirror', 'net', 'rules']),
  engineLayer('rules', ['crawl', 'export', 'links', 'mirror', 'net']),
  engineLayer('links', ['crawl', 'export', 'mirror', 'net', 'rules']),
  {
    files: ['electron/{main,preload}/**'],
    ignores: ['electron/main/ipc.ts', 'electron/preload/bridge.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportSpecifier[imported.name=/^ipc(Main|Renderer)$/]', message: 'Use the typed IPC wrappers.' },
      ],
    },
  },
);
