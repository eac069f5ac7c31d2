import fs from 'node:fs';
import { expect, test } from 'vitest';
import { indexFile } from '../../../../electron/engine/inspect/search/index-file';
import { searchCopy } from '../../../../electron/engine/inspect/search/search';
import { newCopy } from '../../../support/copy';
import { html, linking, sentAs, startSite } from '../../../support/site';

async function copyOf(pages) {
  const site = await startSite({ '/': linking(...Object.keys(pages)), ...pages });
  const copy = newCopy();
  await copy.run(site.url());
  async function find(words, siteId?) {
    const { hits } = await searchCopy({ folder: copy.folder, words, limit: 9, siteId }, new AbortController().signal);
    return hits.map(({ url }) => new URL(url).pathname);
  }
  return { site, copy, find };
}

test('finds what a reader sees, in any encoding, titles first', async () => {
  const { find } = await copyOf({
    '/1': html('<p>green</p><p>t<b>ea</b> pot</p><script>hidden</script><nav>menu</nav>'),
    '/2': html('about pot and tea', '<title>Tea</title>'),
    '/3': sentAs('text/html; charset=windows-1252', Buffer.from('caf\xe9 cr\xe8me', 'latin1')),
    '/4': sentAs('text/html; charset=shift_jis', Buffer.from('93fa967b8cea82cc967b', 'hex')),
    '/5': `${'<div>'.repeat(20_000)}abyss`,
  });
  expect(await find('tea')).toEqual(['/2', '/1']);
  expect(await find('"tea pot"')).toEqual(['/1']);
  expect(await find('pot gree')).toEqual(['/1']);
  expect([await find('CAFE'), await find('crème'), await find('本語')]).toEqual([['/3'], ['/3'], ['/4']]);
  expect(await find('abyss')).toEqual(['/5']);
  for (const words of ['hidden', 'menu', 'greentea']) expect(await find(words)).toEqual([]);
});

test("the user's words are never query syntax", async () => {
  const { find } = await copyOf({ '/1': 'cats and dogs, not os.path', '/2': 'cats' });
  for (const words of ['cats NOT dogs', 'AND', 'os.path(', '"dogs', '-dogs *', '^dogs:', "dogs'\0"]) {
    expect(await find(words), words).toEqual(['/1']);
  }
  for (const words of ['', '"', '*', '() ""', 'title:cats']) expect(await find(words), words).toEqual([]);
});

test('the index is made by the first search, follows updates, and is remade when damaged', async () => {
  const { site, copy, find } = await copyOf({ '/1': 'apple', '/2': 'pear' });
  expect(fs.existsSync(indexFile(copy.folder))).toBe(false);
  expect(await find('apple')).toEqual(['/1']);
  site.pages['/1'] = 'plum';
  await copy.run(site.url());
  // A page whose checksum stayed is not read again.
  fs.writeFileSync(copy.path(site, '2.html'), 'quince');
  expect([await find('apple'), await find('plum'), await find('pear')]).toEqual([[], ['/1'], ['/2']]);
  fs.writeFileSync(indexFile(copy.folder), 'rubbish'.repeat(1000));
  expect(await find('quince')).toEqual(['/2']);
});

test('a search can keep to one site of the folder', async () => {
  const { copy, find } = await copyOf({ '/1': 'apple' });
  await copy.run((await startSite({ '/other': 'apple' })).url('/other'));
  expect([await find('apple', 1), await find('apple', 2)]).toEqual([['/1'], ['/other']]);
});

test('sitesip search prints pages, and one sentence for a mistake', async () => {
  const { site, copy } = await copyOf({ '/1': html('red \x1b[2J apple', '<title>Fruit</title>'), '/2': 'apple' });
  expect(await copy.command(['search', copy.folder, 'red', 'apple'])).toEqual({
    code: 0,
    stdout: `Fruit\n  ${copy.path(site, '1.html')}\n  red [2J apple\n\n1 page found.\n`,
    stderr: '',
  });
  const { stdout } = await copy.command(['search', copy.folder, 'apple', '--json', '--limit=1']);
  expect(JSON.parse(stdout)).toMatchObject({ total: 2, pages: [{ url: site.url('/2') }] });
  expect(await copy.command(['search', copy.folder])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Too few'),
  });
  expect(await copy.command(['search', copy.scratch, 'x'])).toMatchObject({
    code: 10,
    stderr: expect.stringContaining('holds no copy'),
  });
});
