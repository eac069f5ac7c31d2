import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ENGINE_ROOMS, LAYERS, MAIN_ROOMS } from '../../../build/lint/layers.mjs';
import { scratchFolder } from '../../support/copy';

const complaints = (filename, from, code = `import '${from}';`) =>
  new Linter().verify(code, [{ files: ['**/*.ts'], languageOptions: { parser: ts.parser } }, ...LAYERS], { filename })
    .length;

test.each([
  ['shared/a.ts', 'node:fs'],
  ['renderer/app/a.ts', '../../electron/setup/places'],
  ['electron/engine/crawl/a.ts', 'electron'],
  ['electron/engine/net/a.ts', '../crawl/run'],
  ['electron/engine/browser/a.ts', '../net/client'],
  ['electron/engine/crawl/saving/a.ts', '../../export/zip'],
  ['electron/engine/inspect/a.ts', '../replay/serve'],
  ['electron/engine/base/a.ts', '../links/splice'],
  ['electron/main/sites/a.ts', '../runs/copier'],
  ['electron/library/a.ts', 'electron'],
  ['electron/cli/a.ts', '../main/window/ipc'],
])('%s may not import %s', (filename, from) => {
  expect(complaints(filename, from)).toBe(1);
  expect(complaints(filename, './b')).toBe(0);
});

test('every folder of the engine and of main is a room, and rooms import only from those below', () => {
  const rooms = Object.keys(ENGINE_ROOMS);
  expect(fs.readdirSync('electron/engine')).toEqual(rooms.toSorted());
  expect(fs.readdirSync('electron/main')).toEqual(MAIN_ROOMS.toSorted());
  expect(rooms.filter((room, at) => ENGINE_ROOMS[room].some((each) => rooms.indexOf(each) <= at))).toEqual([]);
});

test.each(["db.get('SELECT 1 FROM items')", 'db.run(`UPDATE items\nSET file = ${x}`)'])(
  '%s belongs to the catalog',
  (code) => {
    const places = ['engine/mirror/catalog', 'engine/mirror', 'engine/crawl', 'cli', 'main/app'];
    expect(places.map((place) => complaints(`electron/${place}/a.ts`, '', code))).toEqual([0, 1, 1, 1, 1]);
  },
);

test('a circle is refused, though one half is a type and the other lazy', () => {
  const cwd = scratchFolder();
  const command = [path.resolve('node_modules/.bin/depcruise'), '-c', path.resolve('build/lint/circles.json'), '.'];
  fs.writeFileSync(path.join(cwd, 'a.ts'), "export type A = 1; void import('./b');");
  fs.writeFileSync(path.join(cwd, 'b.ts'), "import type { A } from './a'; export type B = A;");
  expect(spawnSync(process.execPath, command, { cwd, encoding: 'utf8' })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('no-circles'),
  });
});
