import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Database } from '../../../electron/engine/mirror/catalog/database';
import { newCopy, until } from '../../support/copy';
import { html, linking, stall, startSite } from '../../support/site';

const catalogOf = (copy) => path.join(copy.folder, '.sitesip/catalog.sqlite');
const smallSite = () =>
  startSite({ '/': linking('d/a', 'lost', 'A', 'a'), '/d/a': html('d'), '/a': html('a'), '/A': html('A') });

test("the user's files and links keep their places, and nothing is written through a link", async () => {
  const site = await smallSite();
  const copy = newCopy();
  const outside = path.dirname(copy.write('outside/kept', 'kept'));
  copy.write(`copy/${site.folder}/index.html`, 'mine');
  fs.symlinkSync(outside, copy.path(site, 'd'));
  fs.symlinkSync(path.join(outside, 'kept'), copy.path(site, 'a.html'));
  const { exitCode, starts } = await copy.run(site.url());
  expect([exitCode, copy.read(site, 'index.html'), copy.read(site, 'a.html'), fs.readdirSync(outside)]).toEqual([
    0,
    'mine',
    'kept',
    ['kept'],
  ]);
  expect(fs.readFileSync(starts[0].file, 'utf8')).toContain('href="d_2/a.html"');
});

test.each(['d', '../.sitesip/pending', '../.sitesip/files.tsv'])(
  '%s, swapped for a symbolic link, is refused by name',
  async (name) => {
    const site = await smallSite();
    const copy = newCopy();
    await copy.run(site.url());
    const outside = path.dirname(copy.write('outside/kept', 'kept'));
    fs.rmSync(copy.path(site, name), { recursive: true });
    fs.symlinkSync(outside, copy.path(site, name));
    const { code, stdout, stderr } = await copy.headless([site.url()]);
    expect([code, stdout + stderr, fs.readdirSync(outside)]).toEqual([
      10,
      expect.stringContaining('is a symbolic link'),
      ['kept'],
    ]);
  },
);

test('one run at a time holds a folder', async () => {
  const site = await startSite({ '/': stall });
  const copy = newCopy();
  const first = copy.start(site.url());
  await until(() => site.requests.length > 0);
  await expect(copy.run(site.url())).rejects.toThrow('in use by another Sitesip run');
  expect(await copy.headless([site.url()])).toMatchObject({ code: 10, stderr: expect.stringContaining('in use') });
  first.stop();
  await first.done;
  site.pages['/'] = html('x');
  expect((await copy.run(site.url())).exitCode).toBe(0);
});

test('a folder that is removed in mid-run ends it with a clear error, and the next run goes on', async () => {
  const copy = newCopy();
  const site = await startSite({
    '/': linking('a'),
    '/a': () => (fs.rmSync(copy.folder, { recursive: true }), html('a')),
  });
  expect(await copy.run(site.url())).toMatchObject({
    ending: 'error',
    exitCode: 10,
    message: expect.stringContaining('has been removed'),
  });
  site.pages['/a'] = html('a');
  expect((await copy.run(site.url())).counts.new).toBe(2);
});

// A small file waits in memory, so its fault comes only when the catalog is about to commit.
test.each([3_000_000, 130_000])(
  'a disk that has no room for %i bytes ends the run, harms no good file, and the next run goes on',
  async (size) => {
    const site = await startSite({ '/': linking('a.bin'), '/a.bin': 'good' });
    const copy = newCopy();
    await copy.run(site.url());
    site.pages['/a.bin'] = 'x'.repeat(size);
    const full = await copy.headless([site.url()], { through: ['prlimit', `--fsize=${size - 1000}`] });
    expect(full).toMatchObject({
      code: 10,
      stdout: expect.stringContaining(`Cannot write to ${copy.folder}: the file is too large`),
    });
    expect(copy.read(site, 'a.bin')).toBe('good');
    expect((await copy.run(site.url())).exitCode).toBe(0);
    expect(copy.read(site, 'a.bin')).toHaveLength(size);
  },
);

test('a read-only folder is named before any request', async () => {
  const site = await smallSite();
  const copy = newCopy();
  fs.mkdirSync(copy.folder, { mode: 0o555 });
  // Root may write anywhere, unless it gives that up.
  const through = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  expect(await copy.headless([site.url()], { through })).toMatchObject({
    code: 10,
    stderr: `sitesip: Cannot write to ${copy.folder}: permission is denied.\n`,
  });
  expect(site.requests).toEqual([]);
});

test.each([
  ['overwritten', () => 'not a database'.repeat(99)],
  ['cut short', (bytes) => bytes.subarray(0, 9000)],
  ['zeroed in the middle', (bytes) => bytes.fill(0, 8192, 30_000)],
])('a catalog that is %s is set aside, and each URL keeps its file', async (_, damage) => {
  const site = await smallSite();
  const copy = newCopy();
  await copy.run(site.url());
  const before = copy.snapshot();
  fs.writeFileSync(catalogOf(copy), damage(fs.readFileSync(catalogOf(copy))));
  expect(await copy.run(site.url())).toMatchObject({
    exitCode: 0,
    notes: [expect.stringContaining('catalog.sqlite.damaged-')],
  });
  expect(copy.snapshot()).toEqual(before);
});

test('a catalog from a newer version is refused untouched', async () => {
  const site = await smallSite();
  const copy = newCopy();
  await copy.run(site.url());
  const db = new Database(catalogOf(copy));
  db.exec('PRAGMA user_version = 999');
  db.close();
  const records = () => [fs.readdirSync(path.dirname(catalogOf(copy))), fs.readFileSync(catalogOf(copy), 'latin1')];
  const before = records();
  await expect(copy.run(site.url())).rejects.toThrow('made by a newer Sitesip');
  expect((await copy.command(['report', copy.folder])).stderr).toContain('made by a newer Sitesip');
  expect(records()).toEqual(before);
});
