import { expect, test } from 'vitest';
import { tile, useTabs } from '../../support/browser';
import { newCopy } from '../../support/copy';
import { html, startSite } from '../../support/site';

const open = useTabs();

test('what only scripts name is in the copy, and works from disk', async () => {
  const site = await startSite({
    '/': html(`<select onchange="location = this.value"><option>Go<option value="/shop/mugs/">Mugs</select>`),
    '/shop/mugs/': html(
      `<img data-zoom="/up/zoom.svg" data-spare="/up/missing.svg"><script src="/js/show.js"></script>`,
    ),
    '/js/show.js': `'use strict';
      for (const src of ['near.svg', '/up/far.svg', document.images[0].dataset.zoom])
        document.body.append(Object.assign(new Image(), { src }));`,
    '/shop/mugs/near.svg': tile('red'),
    '/up/far.svg': tile('green'),
    '/up/zoom.svg': tile('blue'),
  });
  const copy = newCopy();
  await copy.run(site.url('/'), { runScripts: false });
  expect(copy.read(site, 'shop/mugs/index.html')).toContain('data-spare="/up/missing.svg"');

  const tab = await open(copy.fileUrl(site, 'index.html'));
  await tab.selectOption('select', 'Mugs');
  await tab.waitForURL(/mugs/);
  expect(await tab.$$eval('img[src]', (all) => all.map((each) => each.naturalWidth))).toEqual([30, 30, 30]);
});

test('guesses pass the guard against actions, and can be turned off', async () => {
  const site = await startSite({
    '/': html(`<i onclick="location = '/read'"></i><i onclick="if (confirm('Sure?')) location = '/empty'"></i>
      <tr data-href="/item?action=delete&id=3"></tr><i data-x="/photos/3.jpg?action=delete"></i>`),
    '*': html('Done'),
  });
  const asked = async (scriptLinks) => {
    await newCopy().run(site.url('/'), { runScripts: false, scriptLinks });
    return site.take();
  };
  expect(await asked(true)).toEqual(['/', '/read']);
  expect(await asked(false)).toEqual(['/']);
});
