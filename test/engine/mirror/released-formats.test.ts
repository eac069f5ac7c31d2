// What earlier releases stored must open whole. Each fixture was written by the release that introduced its format.
import fs from 'node:fs';
import net from 'node:net';
import { describe, expect, test } from 'vitest';
import { readHistory, withPast } from '../../../electron/engine/inspect/history';
import { readCatalog } from '../../../electron/engine/mirror/catalog/catalog-file';
import { listSites, optionsForUpdate } from '../../../electron/engine/mirror/catalog/sites';
import { restoreRun } from '../../../electron/engine/mirror/versions/restore';
import { loadHistory } from '../../../electron/setup/history';
import { loadSetup } from '../../../electron/setup/setup-file';
import { libraryFile, queueFile } from '../../../electron/setup/window-files';
import { DEFAULTS } from '../../../shared/options/schema';
import { newCopy } from '../../support/copy';
import { startSite } from '../../support/site';

const networkTo = (site) => ({
  resolve: async () => [{ address: '127.0.0.1', family: 4 }],
  connect: () => net.connect(site.port, '127.0.0.1'),
});

describe.each(fs.readdirSync('test/fixtures'))('%s', (name) => {
  const fixture = `test/fixtures/${name}`;

  test('the copy is reported on, and updated without a download or a change', async () => {
    const copy = newCopy();
    fs.cpSync(`${fixture}/copy`, copy.folder, { recursive: true });
    const before = copy.snapshot();
    expect((await copy.command(['why', copy.folder, 'http://site.test/old'])).stdout).toContain(
      'site.test/docs/new.html',
    );

    const site = await startSite(JSON.parse(fs.readFileSync(`${fixture}/site.json`, 'utf8')));
    const network = networkTo(site);
    const [stored] = await readCatalog(copy.folder, listSites);
    const options = optionsForUpdate(stored, DEFAULTS, copy.folder);
    expect((await copy.run(stored.starts, options, { network })).counts).toMatchObject({
      unchanged: 4,
      new: 0,
      broken: 1,
      'left-out': 1,
    });
    expect([site.take(200), copy.snapshot()]).toEqual([[], before]);

    await copy.run(stored.starts, { ...options, maxDepth: null }, { network });
    expect(copy.read({ folder: 'site.test' }, 'docs/new.html')).toBe(
      '<a href="../deep.html">deep</a> <a href="../index.html">home</a>',
    );
  });

  test('what it holds can be restored after an update', async () => {
    const copy = newCopy();
    fs.cpSync(`${fixture}/copy`, copy.folder, { recursive: true });
    const [before, { runs }] = [copy.snapshot(), await readHistory(copy.folder)];
    const site = await startSite({ '/': 'All is new' });
    const options = { prune: true, runScripts: false, acceptChanges: true };
    await copy.run('http://site.test/', options, { network: networkTo(site) });
    expect(copy.files()).toEqual(['site.test/index.html']);
    await restoreRun(copy.folder, runs.length);
    expect(copy.snapshot()).toEqual(before);
  });

  test('the copy is served with the bytes that the server sent, and is left as it was', async () => {
    const copy = newCopy();
    fs.cpSync(`${fixture}/copy`, copy.folder, { recursive: true });
    const catalog = () => fs.readFileSync(`${copy.folder}/.sitesip/catalog.sqlite`);
    const before = catalog();
    const { origin } = await copy.serve();
    const pages = JSON.parse(fs.readFileSync(`${fixture}/site.json`, 'utf8'));
    for (const path of Object.keys(pages).filter((each) => each !== '/deep' && each !== '/old'))
      expect(await (await fetch(origin + path)).text()).toBe(pages[path]);
    expect((await fetch(`${origin}/old`)).url).toBe(`${origin}/docs/new`);
    expect(catalog().equals(before)).toBe(true);
  });

  test('the setup, its passwords, the history, the library and the queue are read', () => {
    process.env.SITESIP_HOME = newCopy().home;
    fs.cpSync(`${fixture}/home`, process.env.SITESIP_HOME, { recursive: true });
    const servers = [{ baseUrl: 'http://site.test/docs/', user: 'reader', password: 'example' }];
    expect(loadSetup()).toMatchObject({
      warnings: [],
      options: { links: 'same-server', maxSizeBytes: 2048, extensions: ['zip'], servers },
    });
    expect(libraryFile(expect.fail).load()).toMatchObject({
      folders: ['/sites'],
      schedules: [{ id: 1, dueMs: 1.8e12 }],
    });
    expect(queueFile(expect.fail).load().copies).toMatchObject([{ options: { maxDepth: 2 }, hasBegun: true }]);
    expect(loadHistory()).toEqual({ urls: ['http://site.test/'], warnings: [] });
  });
});

const SCRIPTED = fs.readdirSync('test/fixtures').filter((name) => fs.existsSync(`test/fixtures/${name}/scripted-copy`));

test.each(SCRIPTED)(
  '%s: a copy with faces and what its scripts load is served, and updated with no browser',
  async (name) => {
    const copy = newCopy();
    fs.cpSync(`test/fixtures/${name}/scripted-copy`, copy.folder, { recursive: true });
    const before = copy.snapshot();
    const pages = JSON.parse(fs.readFileSync(`test/fixtures/${name}/scripted-site.json`, 'utf8'));
    const { origin } = await copy.serve();
    for (const path of Object.keys(pages)) expect(await (await fetch(origin + path)).text()).toBe(pages[path]);

    const site = await startSite(pages);
    const [stored] = await readCatalog(copy.folder, listSites);
    const options = { ...optionsForUpdate(stored, DEFAULTS, copy.folder), prune: true, browser: '/nowhere' };
    const summary = await copy.run(stored.starts, options, { network: networkTo(site) });
    expect(summary).toMatchObject({ counts: { unchanged: 6 }, notes: [], check: { opened: 2, needsServer: true } });
    expect([site.take(200), copy.snapshot()]).toEqual([[], before]);
  },
);

const VERSIONED = fs
  .readdirSync('test/fixtures')
  .filter((name) => fs.existsSync(`test/fixtures/${name}/earlier-site.json`));

test.each(VERSIONED)('%s: the versions of an earlier run are read and restored', async (name) => {
  const copy = newCopy();
  fs.cpSync(`test/fixtures/${name}/copy`, copy.folder, { recursive: true });
  const pages = JSON.parse(fs.readFileSync(`test/fixtures/${name}/earlier-site.json`, 'utf8'));
  expect(await withPast(copy.folder, (past) => String(past.contentAt('http://site.test/', 1).bytes))).toBe(pages['/']);
  expect(await restoreRun(copy.folder, 1)).toMatchObject({ written: 3, notes: [] });
  expect(copy.snapshot()).toMatchObject({
    'site.test/brief.html': pages['/brief'],
    'site.test/tile.png': pages['/tile.png'],
  });
});

test('a site of format 1 runs no scripts unasked', async () => {
  const sites = await readCatalog('test/fixtures/format-1/copy', listSites);
  expect(sites.map((site) => optionsForUpdate(site, DEFAULTS, '').runScripts)).toEqual([false]);
});
