import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readHistory, readVersions, withPast } from '../../../electron/engine/inspect/history';
import { dropVersions, history, restore, serve, versions } from '../../../electron/library';
import { EDITIONS, copyEditions, stateOf, versionFiles } from '../../support/versions';

test('the runs, what differs between two, and what a page said in each', async () => {
  const { site, copy } = await copyEditions();
  expect((await readHistory(copy.folder)).runs).toMatchObject([
    { run: 1, kind: 'copy', site: 1, starts: [site.url()], ending: 'finished', isRestorable: true },
    { run: 2, kind: 'update', counts: { new: 1 } },
    { run: 3 },
  ]);
  await withPast(copy.folder, (past) => {
    const between = (from, to) =>
      Array.from(past.differences(from, to), ({ url, change }) => `${change} ${new URL(url).pathname}`);
    // prettier-ignore
    expect(between(1, 2)).toEqual([
      'changed /', 'changed /a', 'removed /gone', 'removed /moves', 'new /new/b', 'changed /type', 'removed /v1',
    ]);
    expect([between(0, 1).length, between(2, 2)]).toEqual([7, []]);
    expect(() => past.differences(1, 9)).toThrow('has no run 9');
    const texts = [1, 2, 3].map((run) => past.contentAt(site.url('/same'), run)?.bytes.toString());
    expect(texts).toEqual([EDITIONS[0]['/same'].body, EDITIONS[0]['/same'].body, undefined]);
  });
  expect(await readVersions(copy.folder, site.url('/same'))).toMatchObject([
    { run: 1, isKept: true, isCurrent: false },
    { run: 3, file: null, isCurrent: true },
  ]);
  expect(await readVersions(copy.folder, site.url('/never'))).toBeUndefined();
});

test('a copy of an older format lists its runs', async () => {
  for (const folder of ['test/fixtures/format-1/copy', 'test/fixtures/format-2/copy']) {
    expect((await readHistory(folder)).runs).toMatchObject([{ run: 1, kind: 'copy', isRestorable: false }]);
    expect(await readVersions(folder, 'http://site.test/old')).toMatchObject([
      { run: 1, isCurrent: true, isKept: true },
    ]);
  }
});

test('the library serves, restores and drops an earlier run', async () => {
  const { site, copy, states } = await copyEditions();
  const served = await serve(copy.folder, { run: 1 });
  const { origin } = new URL((await fetch(served.url, { redirect: 'manual' })).headers.get('location'));
  const text = async (url) => (await fetch(url)).text();
  expect(await text(`${origin}/a`)).toBe(EDITIONS[0]['/a'].body);
  expect(await text(`${origin}/moves`)).toBe(EDITIONS[0]['/moves']);
  expect(await text(`${served.url}${site.folder}/gone.html`)).toBe(EDITIONS[0]['/gone']);
  expect((await fetch(`${origin}/v1/c`)).status).toBe(404);
  await served.close();
  await expect(serve(copy.folder, { run: 7 })).rejects.toThrow('has no run 7');

  expect(await restore(copy.folder, 2)).toMatchObject({ run: 4 });
  expect((await versions(copy.folder, site.url('/a'))).map(({ run }) => run)).toEqual([1, 2, 3, 4]);
  await dropVersions(copy.folder);
  expect([stateOf(copy), versionFiles(copy), (await history(copy.folder)).keptBytes]).toEqual([states[2], [], 0]);
});

test('the commands', async () => {
  const { site, copy, states } = await copyEditions(EDITIONS.slice(0, 2));
  const run = (name, ...args) => copy.command([name, copy.folder, ...args]);
  const [runs, page, , ...refused] = await Promise.all([
    run('history'),
    run('history', site.url('/a'), '--json'),
    run('export', '--zip=copy.zip'),
    run('restore', '--run=5'),
    run('restore'),
    copy.command(['history', copy.scratch]),
  ]);
  expect(runs.stdout).toMatch(/^2 .* yes +update of http\S+ +1 new, \d changed/m);
  expect(JSON.parse(page.stdout).versions).toMatchObject([{ run: 1 }, { run: 2, isCurrent: true }]);
  expect(fs.readFileSync(`${copy.scratch}/copy.zip`, 'latin1')).not.toMatch(/versions\/|gone\.html/);
  expect(refused.map(({ code }) => code)).toEqual([1, 1, 10]);
  expect(await run('restore', '--run=1')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('run 2 undoes it'),
  });
  expect(stateOf(copy)).toEqual(states[1]);
});
