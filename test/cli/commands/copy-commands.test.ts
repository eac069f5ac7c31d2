import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newCopy } from '../../support/copy';
import { html, linking, startSite } from '../../support/site';

test('update repeats each site with its own options, and forgets those given to it', async () => {
  const pages = { '/': linking('a', 'b.zip'), '*': html('x') };
  const [one, two] = [await startSite(pages), await startSite(pages)];
  const copy = newCopy();
  await copy.headless(['-L-', one.url()]);
  await copy.headless(['-Xzip', two.url()]);
  const asked = async (...flags) => {
    [one, two].forEach((site) => site.take());
    expect((await copy.command(['update', copy.folder, ...flags])).code).toBe(0);
    return [one.take(), two.take()];
  };
  expect(await asked('-D1')).toEqual([['/'], ['/']]);
  expect(await asked()).toEqual([['/'], ['/', '/a']]);
  expect(await copy.command(['update', copy.scratch])).toMatchObject({
    code: 10,
    stderr: expect.stringContaining('holds no copy'),
  });
});

test('a list that grows stays one site', async () => {
  const site = await startSite({ '*': html('x') });
  const copy = newCopy();
  for (const starts of [['/a'], ['/b'], ['/b', '/c', '/a']]) await copy.run(starts.map(site.url));
  expect(JSON.parse((await copy.command(['report', copy.folder, '--json'])).stdout).sites).toMatchObject([
    { counts: { new: 1, unchanged: 2 } },
  ]);
});

test('--spider checks a site and saves nothing', async () => {
  const site = await startSite({ '/': linking('a', 'b.zip'), '/a': linking('lost'), '/b.zip': 'zip' });
  const copy = newCopy();
  const { code, stdout } = await copy.headless(['--spider', '--strict', site.url()], { env: { TMPDIR: copy.scratch } });
  expect([code, stdout, fs.readdirSync(copy.scratch)]).toEqual([
    10,
    expect.stringContaining('3 checked, 1 broken'),
    ['home'],
  ]);
});

test('update remembers a budget for versions', async () => {
  const [site, copy] = [await startSite({ '/': 'Tea' }), newCopy()];
  await copy.headless([site.url()]);
  await copy.command(['update', copy.folder, '--version-budget=2g']);
  expect(JSON.parse((await copy.command(['history', copy.folder, '--json'])).stdout).budgetBytes).toBe(2 * 1024 ** 3);
});
