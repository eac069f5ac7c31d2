// The defaults that came later change nothing for a site that was copied without them, or for a command that names -L.
import path from 'node:path';
import { expect, test } from 'vitest';
import { argumentsFor } from '../../../electron/cli/write-command';
import { Database } from '../../../electron/engine/mirror/catalog/database';
import { DEFAULTS } from '../../../shared/options/schema';
import { newCopy } from '../../support/copy';
import { html, linking, startSite } from '../../support/site';

const FORMER = ['--no-fit-scope', '--linked-files=none', '--no-script-links', '--also-take=all'];
const BEFORE = ['/en/blog', '/en/docs', '/en/docs/a', '/en/docs/feed/'];

const startDocs = () =>
  startSite({
    '/en/docs': html(
      `${linking('/en/docs/a', '/en/docs/feed/', '/en/blog', '/up/a.pdf')}<p data-zoom="/up/big.png">`,
      '<meta name="generator" content="WordPress">',
    ),
    '*': 'content',
  });

test('a site whose record lacks the options keeps its selection until the user changes it', async () => {
  const [site, copy] = [await startDocs(), newCopy()];
  await copy.headless([...FORMER, site.url('/en/docs')]);
  const db = new Database(path.join(copy.folder, '.sitesip/catalog.sqlite'));
  db.exec(
    `UPDATE sites SET options = json_remove(options, '$.fitScope', '$.linkedFiles', '$.scriptLinks', '$.alsoTake')`,
  );
  db.close();
  const before = copy.snapshot();
  expect(site.take()).toEqual(BEFORE);
  for (const args of [
    ['update', copy.folder],
    [`-T${copy.folder}`, site.url('/en/docs')],
  ]) {
    await copy.command([...args, '--prune']);
    expect([site.take(304), copy.snapshot()]).toEqual([BEFORE, before]);
  }
  await copy.headless(['--script-links', '--linked-files=site', site.url('/en/docs')]);
  expect(site.take()).toEqual([...BEFORE, '/up/a.pdf', '/up/big.png']);
});

test('-L keeps its exact reach, and the copied command line says what it would not imply', async () => {
  const site = await startDocs();
  const taken = async (...flags) => (await newCopy().headless([...flags, site.url('/en/docs')]), site.take());
  expect(await taken()).toEqual(['/en/docs', '/en/docs/a', '/up/a.pdf', '/up/big.png']);
  expect(await taken('-Ld')).toEqual(['/en/blog', '/en/docs', '/en/docs/a', '/up/big.png']);
  expect(argumentsFor({ folder: 'a', starts: [], options: { links: 'same-server' } }, DEFAULTS)).toEqual([
    '-Ta',
    '--links=same-server',
    '--fit-scope',
    '--linked-files=site',
  ]);
});
