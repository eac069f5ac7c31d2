import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readHistory, readVersions } from '../../../../electron/engine/inspect/history';
import { removeSite } from '../../../../electron/engine/mirror/remove-site';
import { restoreRun } from '../../../../electron/engine/mirror/versions/restore';
import { budgetBytes } from '../../../../shared/options/version-budget';
import { html, linking, sentAs, startSite } from '../../../support/site';
import { EDITIONS, OPTIONS, copyEditions, stateOf, versionFiles } from '../../../support/versions';

const MIB = 1024 * 1024;
const withFile = (bytes) => ({ '/': linking('/f.bin'), '/f.bin': bytes });
const randomEditions = (count, size = 10_000) => Array.from({ length: count }, () => withFile(randomBytes(size)));
const restorable = async (copy) =>
  (await readHistory(copy.folder)).runs.flatMap((run) => (run.isRestorable ? run.run : []));

function fakeFreeBytes(free) {
  const spy = vi.spyOn(fs, 'statfsSync').mockImplementation(() => ({ bavail: free(), blocks: 1e12, bsize: 1 }));
  onTestFinished(() => spy.mockRestore());
}

test('a budget is a size, or a share with a floor', () => {
  const budgets = ['2m', '0', '0%', '20%', '1%', ''].map((text) => budgetBytes(text, 1000 * MIB) / MIB);
  expect(budgets).toEqual([2, 0, 0, 200, 50, 200]);
});

test('a first copy keeps nothing, nor does an update that only brings new dates', async () => {
  let count = 0;
  const page = (body) => () => sentAs('text/html', body, { etag: `"${count++}"` });
  const { copy, update } = await copyEditions([{ '/': page(linking('/a', '/broken')), '/a': page(html('a')) }]);
  await update();
  expect([versionFiles(copy), (await readHistory(copy.folder)).keptBytes]).toEqual([[], 0]);
});

test('a content is kept once, and compressed', async () => {
  const [a, b] = ['a', 'b'].map((letter) => withFile(Buffer.alloc(100_000, letter)));
  const { copy } = await copyEditions([a, b, a, b]);
  expect(versionFiles(copy).map((file) => fs.statSync(file).size < 1000)).toEqual([true, true]);
});

test('the oldest go first, but never the state before the latest update that changed something', async () => {
  const { copy, update, states } = await copyEditions(randomEditions(4), { versionBudget: '25k' });
  expect([await restorable(copy), versionFiles(copy).length]).toEqual([[2, 3, 4], 2]);
  await expect(restoreRun(copy.folder, 1)).rejects.toThrow('no longer kept');
  await update(undefined, { versionBudget: '0' });
  expect([await restorable(copy), versionFiles(copy).length]).toEqual([[3, 4, 5], 1]);
  await restoreRun(copy.folder, 3);
  expect(stateOf(copy)).toEqual(states[3]);
});

test('a large file is moved as it is, and comes back as a file of its own', async () => {
  const [first, second] = randomEditions(2, 9 * MIB);
  const [site, { copy }] = [await startSite(first), await copyEditions([])];
  await copy.run(site.url(), OPTIONS);
  const { ino } = fs.statSync(copy.path(site, 'f.bin'));
  site.pages = second;
  await copy.run(site.url(), OPTIONS);
  expect(versionFiles(copy).map((file) => fs.statSync(file).ino)).toEqual([ino]);
  await restoreRun(copy.folder, 1);
  expect(fs.readFileSync(copy.path(site, 'f.bin')).equals(first['/f.bin'])).toBe(true);
  expect(fs.statSync(copy.path(site, 'f.bin')).nlink).toBe(1);
});

test.each([
  [200, 3],
  [30, 2],
])('with %i MiB free, old versions go before the latest', async (free, fullAt) => {
  const { copy, update } = await copyEditions(randomEditions(3));
  fakeFreeBytes(() => (versionFiles(copy).length >= fullAt ? free : 300) * MIB);
  expect((await update(withFile(randomBytes(100)))).notes).toEqual([expect.stringContaining('were dropped')]);
  expect(await restorable(copy)).toEqual([2, 3, 4].slice(-fullAt));
});

test.each([200, 30, 1])('with %i MiB free, the update is made and no version is kept', async (free) => {
  const { site, copy, update } = await copyEditions(randomEditions(2));
  fakeFreeBytes(() => free * MIB);
  const { exitCode, notes } = await update(withFile(Buffer.from('newest')));
  expect([exitCode, copy.read(site, 'f.bin'), versionFiles(copy)]).toEqual([0, 'newest', []]);
  expect(notes.at(-1)).toContain('This run cannot be undone');
  expect(await restorable(copy)).not.toContain(2);
});

test('a run that meets a quota gives the versions up, and goes on', async () => {
  const { site, copy, update } = await copyEditions(randomEditions(2));
  const futimes = fs.futimesSync;
  const spy = vi.spyOn(fs, 'futimesSync').mockImplementation((...args) => {
    if (versionFiles(copy).length > 0) throw Object.assign(new Error('quota'), { code: 'EDQUOT', syscall: 'write' });
    futimes(...args);
  });
  const { exitCode, notes, events } = await update(withFile(Buffer.from('newest'))).finally(() => spy.mockRestore());
  expect([exitCode, notes, versionFiles(copy)]).toEqual([0, [expect.stringContaining('dropped')], []]);
  expect(events.filter(({ type }) => type === 'start' || type === 'summary')).toHaveLength(2);
  expect([copy.read(site, 'f.bin'), await restorable(copy)]).toEqual(['newest', []]);
});

test('a restore that could not be undone for lack of room is refused', async () => {
  const { copy, states } = await copyEditions(randomEditions(2));
  fakeFreeBytes(() => MIB);
  await expect(restoreRun(copy.folder, 1)).rejects.toThrow('the disk is nearly full');
  expect(stateOf(copy)).toEqual(states[2]);
});

test('a run that is to keep no versions keeps none', async () => {
  const { site, copy } = await copyEditions([EDITIONS[0]]);
  site.pages = EDITIONS[1];
  await copy.run(site.url(), OPTIONS, { keepsVersions: false });
  expect([versionFiles(copy), await restorable(copy)]).toEqual([[], []]);
});

test.each([false, true])(
  "removing a site (with versions: %s) leaves the other's history whole",
  async (withVersions) => {
    const { site, copy } = await copyEditions(randomEditions(2));
    const other = await startSite(withFile(Buffer.from('one')));
    await copy.run(other.url(), OPTIONS);
    other.pages = withFile(Buffer.from('two'));
    await copy.run(other.url(), OPTIONS);
    await removeSite({ folder: copy.folder, id: 1 }, true, withVersions);
    expect(versionFiles(copy)).toHaveLength(withVersions ? 1 : 2);
    expect((await readVersions(copy.folder, site.url('/f.bin'))).some(({ isKept }) => isKept)).toBe(!withVersions);
    expect(await restoreRun(copy.folder, 3)).toMatchObject({ written: 1, notes: [] });
    expect([copy.filesOf(site), copy.read(other, 'f.bin')]).toEqual([[], 'one']);
  },
);
