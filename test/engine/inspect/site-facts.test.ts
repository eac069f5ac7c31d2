import { expect, test } from 'vitest';
import { readGone, readProblems } from '../../../electron/engine/inspect/problems';
import { readSiteFacts } from '../../../electron/engine/inspect/site-facts';
import { configureSite } from '../../../electron/engine/mirror/configure-site';
import { newCopy } from '../../support/copy';
import { html, linking, startSite } from '../../support/site';

const first = ({ folder }) => ({ folder, id: 1 });

test("a site's facts and losses are those of its latest run", async () => {
  const site = await startSite({ '/': linking('a.html', 'b.html'), '/a.html': 'A', '/b.html': 'B' });
  const copy = newCopy();
  await copy.run(site.url(), { maxDepth: 4 });
  site.pages['/a.html'] = 'Another A';
  delete site.pages['/b.html'];
  await copy.run(site.url(), { maxDepth: 4 });
  expect(await readSiteFacts(copy.folder)).toMatchObject([
    {
      starts: [site.url()],
      startFile: copy.path(site, 'index.html'),
      files: 3,
      bytes: Object.values(copy.snapshot()).join('').length,
      ending: 'finished',
      options: { maxDepth: 4 },
    },
  ]);
  expect(await readGone(first(copy))).toEqual([site.url('/b.html')]);
});

test('a picture that a rule left out is a hole, unless pictures were turned off', async () => {
  const site = await startSite({
    '/': html('<title>Tea &amp;\n more</title><img src="/private/a.png"><a href="/private/b.html">B</a>'),
    '/robots.txt': 'User-agent: *\nDisallow: /private/',
  });
  const copy = newCopy();
  await copy.run(site.url());
  expect(await readSiteFacts(copy.folder)).toMatchObject([{ title: 'Tea & more', problemCount: 0, holes: 1 }]);
  await copy.run(site.url(), { images: 'none' });
  expect(await readSiteFacts(copy.folder)).toMatchObject([{ holes: 0 }]);
});

test('one level deeper is counted from the run, whatever the site has been given since', async () => {
  const site = await startSite({ '/': linking('a.html') });
  const copy = newCopy();
  await copy.run(site.url(), { maxDepth: 1 });
  await configureSite({ ...first(copy), start: site.url(), changes: { maxDepth: 2 } });
  expect(await readSiteFacts(copy.folder)).toMatchObject([{ options: { maxDepth: 2 } }]);
  expect((await readProblems(first(copy))).groups[0].remedy.changes).toEqual({ maxDepth: 2 });
});
