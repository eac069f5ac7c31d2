import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSiteFacts } from '../../../electron/engine/inspect/site-facts';
import { removeSite } from '../../../electron/engine/mirror/remove-site';
import { newCopy, until } from '../../support/copy';
import { linking, moved, stall, startSite } from '../../support/site';

const first = ({ folder }) => ({ folder, id: 1 });

describe('removing a site', () => {
  const pages = () => ({
    '/a/': `${linking('mine.html', 'edited.html', 'old')}<img src="/logo.png">`,
    '/a/old': moved('/a/mine.html'),
    '/b/': '<img src="/logo.png">',
    '*': (request) => request.url,
  });

  test('keeps its files, which a later copy takes up again', async () => {
    const [site, copy] = [await startSite(pages()), newCopy()];
    await copy.run(site.url('/a/'));
    const before = copy.snapshot();
    await removeSite(first(copy), false);
    expect(await readSiteFacts(copy.folder)).toEqual([]);
    expect(copy.snapshot()).toEqual(before);
    expect((await copy.run(site.url('/a/'))).counts).toMatchObject({ new: 0, unchanged: 4 });
    expect(copy.snapshot()).toEqual(before);
  });

  test("with its files spares what is changed, shared or the user's own", async () => {
    const [site, copy] = [await startSite(pages()), newCopy()];
    await copy.run(site.url('/a/'));
    await copy.run(site.url('/b/'));
    fs.appendFileSync(copy.path(site, 'a/edited.html'), 'my note');
    fs.writeFileSync(copy.path(site, 'a/own.txt'), 'mine');
    expect(await removeSite(first(copy), true)).toBe(1);
    expect(copy.filesOf(site)).toEqual(['a/edited.html', 'a/own.txt', 'b/index.html', 'logo.png']);
    expect((await copy.run(site.url('/a/'))).counts.new).toBe(2);
    expect(copy.filesOf(site)).toContain('a/mine.html');
  });

  test('is refused while a run has the folder', async () => {
    const [site, copy] = [await startSite({ '/': 'Home', '/slow': stall }), newCopy()];
    await copy.run(site.url());
    const running = copy.start(site.url('/slow'));
    await until(() => site.requests.some(({ path }) => path === '/slow'));
    await expect(removeSite(first(copy), true)).rejects.toThrow('in use');
    running.stop();
    await running.done;
    expect(copy.filesOf(site)).toEqual(['index.html']);
  });
});

test('a site that was removed with its files leaves no claim on their names', async () => {
  const site = await startSite({ '/Page.html': 'first', '/page.html': 'second' });
  const copy = newCopy();
  await copy.run(site.url('/Page.html'));
  await removeSite(first(copy), true);
  await copy.run(site.url('/page.html'));
  await copy.run(site.url('/Page.html'));
  expect(new Set(copy.filesOf(site).map((file) => file.toLowerCase())).size).toBe(2);
});
