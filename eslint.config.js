import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';
import { LAYERS } from './build/lint/layers.mjs';

export default ts.config(
  { ignores: ['dist', 'test-results', 'test/fixtures', 'test/real/frameworks/sites'] },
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
  ...LAYERS,
);
