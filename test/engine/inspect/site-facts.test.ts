import { expect, test } from 'vitest';
import { readGone } from '../../../electron/engine/inspect/problems';
import { readSiteFacts } from '../../../electron/engine/inspect/site-facts';
import { newCopy } from '../../support/copy';
import { linking, startSite } from '../../support/site';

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
