import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runExport } from '../../../../electron/engine/export/run-export';
import { readChangeList } from '../../../../electron/engine/inspect/diff/change-list';
import { readNews } from '../../../../electron/engine/inspect/diff/news';
import { searchCopy } from '../../../../electron/engine/inspect/search/search';
import { readSiteFacts } from '../../../../electron/engine/inspect/site-facts';
import { diff, dropVersions } from '../../../../electron/library/index';
import { undoUpdate } from '../../../../electron/main/threads/undo-update';
import { newCopy } from '../../../support/copy';
import { html, linking, startSite } from '../../../support/site';

const { signal } = new AbortController();
const titled = (title, body) => html(body, `<title>${title}</title>`);

/** Run 2 changes things, and run 3 nothing. */
async function updatedCopy() {
  const site = await startSite({
    '/': linking('tea', 'token', 'old', 'notes.txt', 'map.png', 'a.css'),
    '/tea': titled('Tea', 'Assam costs four euros'),
    '/token': titled('Token', '<input type=hidden value=1>Same'),
    '/old': titled('Old', 'Soon gone'),
    '/notes.txt': 'one\ntwo',
    '/map.png': 'small',
    '/a.css': 'a{}',
  });
  const copy = newCopy();
  const update = (pages = {}, options = {}) => {
    Object.assign(site.pages, pages);
    return copy.run(site.url(), { runScripts: false, ...options });
  };
  await update();
  await update(
    {
      '/tea': titled('Tea', 'Assam costs five euros <a href=new></a>'),
      '/new': titled('Fresh', 'Just in'),
      '/token': titled('Token', '<input type=hidden value=2>Same'),
      '/old': { status: 404 },
      '/notes.txt': 'one\nthree',
      '/map.png': 'larger',
    },
    { prune: true },
  );
  await update();
  return { site, copy, update, ref: { folder: copy.folder, id: 1 } };
}

test('the command shows the latest run that changed anything, a page, or any two runs', async () => {
  const { site, copy } = await updatedCopy();
  const command = (...args) => copy.command(['diff', copy.folder, ...args]);
  const [whole, json, wrong] = await Promise.all([command(), command(site.url('/tea'), '--json'), command('--run=x')]);
  expect(whole.stdout.replaceAll(site.url(''), '').replace(/ \(\d.*?\)/, ''))
    .toBe(`Run 2: 2 pages changed, 1 page new, 1 page removed, 2 other files.

Changed: Tea
  /tea
  Assam costs [-four-]{+five+} euros
  Link added: {+/new+}

Changed: /notes.txt
      one
      [-two-]{+three+}

New pages:
  Fresh (/new)

Removed pages:
  Old (/old)

Pages with changes only in menus or markup:
  Token (/token)

Other files:
  changed /map.png: 5 B → 6 B
`);
  expect(JSON.parse(json.stdout)).toEqual(await diff(copy.folder, { url: new URL(site.url('/tea')) }));
  expect(JSON.parse(json.stdout)).toMatchObject({ from: 1, to: 2, changes: [{ title: 'Tea', wordsAdded: 1 }] });
  expect(wrong).toMatchObject({ code: 1, stderr: expect.stringContaining('--run takes the number') });

  expect((await diff(copy.folder, { run: 3 })).changes).toEqual([]);
  const [back] = (await diff(copy.folder, { url: site.url('/tea'), from: 3, to: 1 })).changes;
  expect(back.lines[0].pieces).toContainEqual({ text: 'four', mark: 'added' });
  for (const [choice, refusal] of [
    [{ run: 9 }, 'has no run 9'],
    [{ from: 9, url: site.url() }, 'has no run 9'],
    [{ run: 2, from: 1 }, 'not both'],
    [{ run: '2' }, 'takes the number'],
    [{ url: site.url('/never') }, 'is not in the copy'],
  ] as const)
    await expect(diff(copy.folder, choice)).rejects.toThrow(refusal);
});

test("the window's list puts pages first, and an update can be undone and redone again and again", async () => {
  const { site, copy, update, ref } = await updatedCopy();
  const list = (run?) => readChangeList(ref, run, signal);
  expect(await list()).toMatchObject({
    ...{ run: 2, updates: [{ run: 2 }, { run: 1 }], quietSinceMs: expect.any(Number), undo: 'possible' },
    pages: [{ title: 'Tea', diff: { extent: 'text' } }, { title: 'Fresh' }, { title: 'Old', change: 'removed' }],
    minorPages: [{ title: 'Token' }],
    files: [{ facts: { bytesBefore: 5, bytesAfter: 6 } }, { isText: true }],
  });
  for (const isUndone of [true, true, false, true]) {
    await undoUpdate({ folder: copy.folder, run: 2, isUndone });
    expect(await list()).toMatchObject({ run: 2, isUndone, undo: 'possible' });
    expect(await readSiteFacts(copy.folder)).toMatchObject([{ isUndone, counts: { removed: 0 } }]);
    expect(copy.read(site, 'tea.html')).toContain(isUndone ? 'four' : 'five');
    const found = await searchCopy({ folder: copy.folder, words: 'four', limit: 1 }, signal);
    expect(found.total).toBe(Number(isUndone));
  }
  await update();
  expect([await list(2), await list(1)]).toMatchObject([{ undo: 'not-latest' }, { undo: 'none' }]);
  await dropVersions(copy.folder);
  expect(await list()).toMatchObject({ isKept: false, undo: 'none', pages: [] });
});

test('only what a reader would notice is news, and a loss is news once', async () => {
  const { site, update, ref } = await updatedCopy();
  await update({ '/token': titled('Token', '<input type=hidden value=3>Same'), '/a.css': 'b{}' });
  expect(await readNews(ref, signal)).toMatchObject({ pages: 0, files: 0, gone: 0 });
  await update({ '/token': titled('Token', 'Other'), '/map.png': 'largest', '/new': { status: 404 } });
  expect(await readNews(ref, signal)).toEqual({ run: 5, pages: 1, files: 1, gone: 1, titles: ['Token', 'map.png'] });
  await update();
  expect(await readNews(ref, signal)).toMatchObject({ pages: 0, files: 0, gone: 0 });
  const gone = [{ url: site.url('/new'), title: 'Fresh' }];
  expect([await diff(ref.folder), await readChangeList(ref, undefined, signal)]).toMatchObject([{ gone }, { gone }]);
});

test('exports leave the versions out', async () => {
  const { copy } = await updatedCopy();
  const versions = fs.readdirSync(path.join(copy.folder, '.sitesip/versions'));
  expect(versions).not.toEqual([]);
  const [file, to] = [path.join(copy.scratch, 'copy.zip'), path.join(copy.scratch, 'anew')];
  await runExport({ folder: copy.folder, format: 'zip', to: file }, signal);
  await copy.command(['export', copy.folder, `--to=${to}`]);
  const zipped = execFileSync('unzip', ['-Z1', file], { encoding: 'utf8' });
  for (const names of [zipped, fs.readdirSync(to, { recursive: true }).join('\n')]) {
    expect(names).toContain('tea.html');
    expect(['versions', 'old.html', ...versions].filter((name) => names.includes(name))).toEqual([]);
  }
});
