import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { LAYERS } from '../../build/lint/layers.mjs';

const complaints = (filename, from) =>
  new Linter().verify(
    `import '${from}';`,
    [{ files: ['**/*.ts'], languageOptions: { parser: ts.parser } }, ...LAYERS],
    { filename },
  ).length;

test.each([
  ['shared/a.ts', 'node:fs'],
  ['renderer/app/a.ts', '../../electron/setup/places'],
  ['electron/engine/crawl/a.ts', 'electron'],
  ['electron/engine/net/a.ts', '../crawl/run'],
  ['electron/engine/render/a.ts', '../net/client'],
  ['electron/library/a.ts', 'electron'],
  ['electron/cli/a.ts', '../main/ipc'],
])('%s may not import %s', (filename, from) => {
  expect(complaints(filename, from)).toBe(1);
  expect(complaints(filename, './b')).toBe(0);
});
