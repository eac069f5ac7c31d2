// A power cut takes back the catalog's last commits, and empties the files that were not yet on the disk itself.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Ledger } from '../../../../electron/engine/mirror/files/ledger';
import { newCopy, scratchFolder } from '../../../support/copy';
import { html, linking, startSite } from '../../../support/site';

const recordOf = (copy, name) => path.join(copy.folder, '.sitesip', name);
const article = (name, version) => html(`<a href="/">Home</a> The tea ${name} is steeped for ${10 ** version} seconds`);
const pagesOf = (version, ...names) => ({
  '/': linking(...names),
  ...Object.fromEntries(names.map((name) => [`/${name}`, article(name, version)])),
});

/** Copies version 1, and updates to version 2, of which the catalog then knows nothing. */
async function afterLostUpdate() {
  const [site, copy] = [await startSite(pagesOf(1, 'a', 'b')), newCopy()];
  await copy.run(site.url());
  const earlier = fs.readFileSync(recordOf(copy, 'catalog.sqlite'));
  site.pages = pagesOf(2, 'a', 'b', 'empty', 'zeros', 'whole');
  await copy.run(site.url());
  fs.writeFileSync(recordOf(copy, 'catalog.sqlite'), earlier);
  fs.truncateSync(copy.path(site, 'empty.html'));
  fs.writeFileSync(copy.path(site, 'zeros.html'), Buffer.alloc(fs.statSync(copy.path(site, 'zeros.html')).size));
  fs.appendFileSync(recordOf(copy, 'files.tsv'), `${site.folder}/torn.html\thttp://12`);
  return { site, copy };
}

async function cleanCopyOf(site) {
  const clean = newCopy();
  await clean.run(site.url());
  return clean.snapshot();
}

test.each([2, 3, 1])('the next run ends with a clean copy, when the site is at version %i', async (version) => {
  const { site, copy } = await afterLostUpdate();
  site.pages = pagesOf(version, 'a', 'b', 'empty', 'zeros', 'whole');
  const { exitCode, events } = await copy.run(site.url());
  expect([exitCode, events.filter(({ level }) => level === 'warning')]).toEqual([0, []]);
  expect(copy.snapshot()).toEqual(await cleanCopyOf(site));
});

test("the user's edits and files are still told apart", async () => {
  const { site, copy } = await afterLostUpdate();
  for (const name of ['a', 'whole', 'torn']) fs.writeFileSync(copy.path(site, `${name}.html`), `my ${name}`);
  site.pages = pagesOf(2, 'a', 'whole', 'torn');
  await copy.run(site.url());
  const mine = ['a.edited.html', 'whole.edited.html', 'torn.html'].map((file) => copy.read(site, file));
  expect(mine).toEqual(['my a', 'my whole', 'my torn']);
});

test('a file that the catalog has forgotten the version of is still protected, and can be pruned', async () => {
  const { site, copy } = await afterLostUpdate();
  const good = copy.read(site, 'a.html');
  site.pages = { '/': linking('a'), '/a': '' };
  await copy.run(site.url(), { tries: 1 });
  expect(copy.read(site, 'a.html')).toBe(good);
  site.pages['/a'] = article('a', 2);
  await copy.run(site.url(), { prune: true });
  expect(copy.filesOf(site)).not.toContain('b.html');
});

test('a run that goes on fetches again what it had saved and the disk has lost', async () => {
  const [site, copy] = [await startSite(pagesOf(1, 'a', 'b', 'c', 'd')), newCopy()];
  await copy.run(site.url(), { maxPages: 4, connections: 1 });
  fs.truncateSync(copy.path(site, 'a.html'));
  // As some file systems leave it: the size and the time, and no content.
  const { size, mtime } = fs.statSync(copy.path(site, 'b.html'));
  for (const length of [0, size]) fs.truncateSync(copy.path(site, 'b.html'), length);
  fs.utimesSync(copy.path(site, 'b.html'), mtime, mtime);
  site.take();
  await copy.run(site.url());
  expect(site.take()).toEqual(['/a', '/b', '/d']);
  expect(copy.snapshot()).toEqual(await cleanCopyOf(site));
});

test('the ledger keeps the last two versions of each file when it has grown', () => {
  const root = scratchFolder();
  fs.mkdirSync(path.join(root, '.sitesip'));
  const ledger = new Ledger(root);
  const version = (diskChecksum) => ({ diskSize: 5, diskChecksum });
  ledger.add('gone', 'http://a.test/gone', version(0));
  ledger.release('gone');
  for (let n = 1; n <= 40_000; n++) ledger.add('thé.html', 'http://a.test/tea', version(n));
  ledger.write();
  ledger.tidy(() => 1);
  const read = new Ledger(root);
  expect([39_998, 39_999, 40_000].map((n) => read.hasContent('thé.html', version(n)))).toEqual([false, true, true]);
  expect([read.hasName('thé.html'), read.hasName('gone')]).toEqual([true, false]);
});
