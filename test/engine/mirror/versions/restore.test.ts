import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readHistory } from '../../../../electron/engine/inspect/history';
import { explain } from '../../../../electron/engine/inspect/why';
import { readCatalog } from '../../../../electron/engine/mirror/catalog/catalog-file';
import { Faces } from '../../../../electron/engine/mirror/catalog/faces';
import { filesOf } from '../../../../electron/engine/mirror/catalog/site-files';
import { lockFolder } from '../../../../electron/engine/mirror/folder-lock';
import { Mirror } from '../../../../electron/engine/mirror/mirror';
import { restoreRun, undoRun } from '../../../../electron/engine/mirror/versions/restore';
import { DEFAULTS } from '../../../../shared/options/schema';
import { newCopy } from '../../../support/copy';
import { html, linking, startSite } from '../../../support/site';
import { EDITIONS, OPTIONS, copyEditions, stateOf, versionFiles } from '../../../support/versions';

const TWO = EDITIONS.slice(0, 2);

test('each run comes back with its bytes, times and records, and a restore can be undone', async () => {
  const { site, copy, states } = await copyEditions();
  expect(copy.filesOf(site)).toContain('v1/c.html');
  for (const [run, same] of [
    [1, 1],
    [3, 3],
    [2, 2],
    [4, 1],
    [6, 2],
  ]) {
    expect(await restoreRun(copy.folder, run)).toMatchObject({ restoredRun: run, notes: [] });
    expect(stateOf(copy)).toEqual(states[same]);
    const listed = await readCatalog(copy.folder, (db) => filesOf(db, 1).map(({ file }) => file));
    expect(listed.sort()).toEqual(copy.files());
  }
  await undoRun(copy.folder, 8);
  expect(stateOf(copy)).toEqual(states[1]);
  expect((await explain(copy.folder, site.url('/gone'))).fates).toMatchObject([{ outcome: 'unchanged' }]);
  expect(await explain(copy.folder, site.url('/new/b'))).toMatchObject({ file: null, fates: [{ outcome: 'removed' }] });
});

test('after a restore, an update finds the old site unchanged, and the new one changed', async () => {
  const { site, copy, update } = await copyEditions(TWO);
  const newer = copy.snapshot();
  await restoreRun(copy.folder, 1);
  const older = copy.snapshot();
  site.take();
  await update(EDITIONS[0]);
  expect([site.take(200), copy.snapshot()]).toEqual([[], older]);
  await update(EDITIONS[1]);
  expect(copy.snapshot()).toEqual(newer);
});

test('a resumed run keeps its number, and one that a restore took back is not resumed', async () => {
  const { site, copy, update, states } = await copyEditions([EDITIONS[0]]);
  await update(EDITIONS[1], { maxPages: 1 });
  await update(EDITIONS[1], { maxPages: 1 });
  expect(copy.read(site, 'a.html')).toContain('Black');
  expect(await restoreRun(copy.folder, 1)).toMatchObject({ run: 3 });
  expect(stateOf(copy)).toEqual(states[1]);
  expect((await update()).events[0]).toMatchObject({ resumed: false });
  expect(copy.read(site, 'a.html')).toContain('Black');
});

test("edits are kept aside, and a file of the user's is not touched", async () => {
  const { site, copy } = await copyEditions(TWO);
  for (const file of ['a.html', 'new/b.html', 'gone.html']) fs.writeFileSync(copy.path(site, file), `my ${file}`);
  const { notes, isIncomplete } = await restoreRun(copy.folder, 1);
  const mine = ['a.edited.html', 'new/b.edited.html', 'gone.html'].map((file) => copy.read(site, file));
  expect(mine).toEqual(['my a.html', 'my new/b.html', 'my gone.html']);
  expect(copy.read(site, 'a.html')).toContain('Green');
  expect([notes.length, isIncomplete]).toEqual([3, true]);
  expect(notes[0]).toContain('gone.html was not put back: something else has its name');
});

test('a file that had been edited when an update replaced it stays as it is now', async () => {
  const { site, copy, update } = await copyEditions([EDITIONS[0]]);
  fs.writeFileSync(copy.path(site, 'a.html'), 'mine');
  await update(EDITIONS[1]);
  expect((await restoreRun(copy.folder, 1)).notes).toEqual([expect.stringContaining('a.html was not put back')]);
  expect(copy.read(site, 'a.html')).toContain('Black');
});

test.each(['damaged', 'missing'])('a %s version is reported before anything changes', async (fault) => {
  const { copy, states } = await copyEditions(TWO);
  const file = versionFiles(copy).at(-1);
  if (fault === 'missing') fs.rmSync(file);
  else fs.truncateSync(file, 20);
  await expect(restoreRun(copy.folder, 1)).rejects.toThrow('is missing or damaged');
  expect(stateOf(copy)).toEqual(states[2]);
  expect(fs.readdirSync(`${copy.folder}/.sitesip/pending`)).toEqual([]);
  expect((await readHistory(copy.folder)).runs).toHaveLength(2);
});

test('a restore that dies after its commit is finished by whatever comes next', async () => {
  const { copy, states } = await copyEditions();
  const unlink = fs.unlinkSync;
  const spy = vi.spyOn(fs, 'unlinkSync').mockImplementation((file) => {
    if (String(file).endsWith('.html')) throw new Error('killed');
    unlink(file);
  });
  onTestFinished(() => spy.mockRestore());
  await expect(restoreRun(copy.folder, 1)).rejects.toThrow('killed');
  spy.mockRestore();
  new Mirror(copy.folder, ['http://127.0.0.1:1/'], DEFAULTS, DEFAULTS).close();
  expect(stateOf(copy)).toEqual(states[1]);
});

test('a drawn page gets back its source, with the validators that belong to it', async () => {
  const copy = newCopy();
  fs.cpSync('test/fixtures/format-2/scripted-copy', copy.folder, { recursive: true });
  const read = () =>
    readCatalog(copy.folder, (db) =>
      ['faces', 'needs', 'checks']
        .map((table) => db.all(`SELECT * FROM ${table}`))
        .concat([db.all('SELECT item, etag FROM copies')]),
    );
  const before = await read();
  const { item } = before[0].find(({ kind }) => kind === 'drawn');
  const mirror = new Mirror(copy.folder, ['http://site.test/'], DEFAULTS, DEFAULTS);
  new Faces(mirror.db).setSource(
    item,
    'drawn',
    { type: 'text/html', charset: null, size: 3, checksum: 1 },
    Buffer.from('new'),
  );
  mirror.copies.setValidators(item, '"new"', null);
  mirror.needs.keepSeen(item, []);
  mirror.checks.forget(item);
  mirror.commit();
  mirror.keeper.endRun('finished', {}, '');
  mirror.close();
  await undoRun(copy.folder, (await readHistory(copy.folder)).runs.length);
  expect(await read()).toEqual(before);
});

test("undoing a run leaves another site's later run alone, and is refused once its own site has moved on", async () => {
  const { site, copy, update } = await copyEditions([EDITIONS[0]]);
  const other = await startSite({ '/': linking('/x'), '/x': html('one') });
  await copy.run(other.url(), OPTIONS);
  await update(EDITIONS[1]);
  other.pages['/x'] = html('two');
  await copy.run(other.url(), OPTIONS);
  await undoRun(copy.folder, 3);
  expect(copy.read(site, 'a.html')).toContain('Green');
  expect(copy.read(other, 'x.html')).toContain('two');
  await expect(undoRun(copy.folder, 2)).rejects.toThrow('a later run has changed');
  await restoreRun(copy.folder, 1);
  expect(copy.filesOf(other)).toEqual([]);
});

test('undoing the run that rebuilt a lost catalog takes no file out', async () => {
  const { copy, update, states } = await copyEditions([EDITIONS[0]]);
  fs.rmSync(`${copy.folder}/.sitesip/catalog.sqlite`);
  await update();
  expect(await undoRun(copy.folder, 1)).toMatchObject({ removed: 0, isIncomplete: true });
  expect(stateOf(copy)).toEqual(states[2]);
});

test('a folder that is in use is refused', async () => {
  const { copy } = await copyEditions(TWO);
  onTestFinished(lockFolder(copy.folder));
  await expect(restoreRun(copy.folder, 1)).rejects.toThrow('is in use');
});
