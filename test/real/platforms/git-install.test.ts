import { test } from 'vitest';
import { INSTALL_MS, expectToWork, run, sourceTree } from '../../support/installing';

test('from a git URL', { timeout: INSTALL_MS }, async () => {
  const tree = sourceTree();
  await run(tree, 'git', 'init');
  await run(tree, 'git', 'add', '.');
  await run(
    tree,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '--no-gpg-sign',
    '-m',
    'All',
  );
  await expectToWork(`git+file://${tree}`);
});
