import fs from 'node:fs';
import path from 'node:path';
import { test } from 'vitest';
import { INSTALL_MS, expectToWork, run, sourceTree } from '../support/installing';

test("from npm pack's tarball", { timeout: INSTALL_MS }, async () => {
  const tree = sourceTree();
  fs.symlinkSync(path.resolve('node_modules'), path.join(tree, 'node_modules'));
  const tarball = (await run(tree, 'npm', 'pack', '--silent')).trim().split('\n').at(-1);
  await expectToWork(path.join(tree, tarball));
});
