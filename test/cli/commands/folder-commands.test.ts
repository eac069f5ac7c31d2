import { expect, test } from 'vitest';
import { csvCell } from '../../../electron/engine/inspect/report-formats';
import { newCopy } from '../../support/copy';
import { html, linking, moved, startSite } from '../../support/site';

async function updatedCopy() {
  const other = await startSite({});
  const site = await startSite({
    '/d/': linking('a', 'b', 'c', 'lost', '/up', other.url()),
    '/d/a': html('a'),
    '/d/b': linking('via', other.url()),
    '/d/c': html('c'),
    '/d/via': moved('lost'),
  });
  const copy = newCopy();
  await copy.run(site.url('/d/'));
  Object.assign(site.pages, { '/d/a': linking('new'), '/d/new': html('new'), '/d/c': { status: 404 } });
  await copy.run(site.url('/d/'));
  return { site, other, copy };
}

test('report lists changes, broken links with their pages, and off-site links, in three forms', async () => {
  const { site, other, copy } = await updatedCopy();
  const report = async (...flags) => (await copy.command(['report', copy.folder, ...flags])).stdout;
  const both = [site.url('/d/'), site.url('/d/b')];
  expect(JSON.parse(await report('--json')).sites).toMatchObject([
    {
      counts: { new: 1, changed: 1, unchanged: 2, gone: 1, failed: 0 },
      broken: [{ url: site.url('/d/c') }, { url: site.url('/d/lost'), status: 404, linkedFrom: both }],
      offSite: [{ url: other.url(), linkedFrom: both }],
    },
  ]);
  expect(await report()).toContain(`\nChanged (1)\n  ${site.url('/d/a')}\n`);
  expect(await report('--format=csv')).toContain(
    `"broken-link","${site.url('/d/lost')}","","404","404 Not Found","${both[1]}"\r\n`,
  );
});

test('a CSV cell never becomes a formula or a new row', () => {
  expect(['=1+1', ' -2', '@x', '\t=1', 'a"\n=b'].map(csvCell)).toEqual([
    `"'=1+1"`,
    `"' -2"`,
    `"'@x"`,
    '"\\u0009=1"',
    '"a""\\u000a=b"',
  ]);
});

test('why names the file or the rule, and who linked', async () => {
  const { site, copy } = await updatedCopy();
  const why = (path) => copy.command(['why', copy.folder, site.url(path)]);
  expect((await why('/d/new#x')).stdout).toBe(
    `${site.url('/d/new')} was saved as new\nFile: ${copy.path(site, 'd/new.html')}\nLinked from: ${site.url('/d/a')}\n`,
  );
  expect((await why('/up')).stdout).toContain("was left out: outside the start URL's folder (see -Ls)\nLinked from:");
  expect((await why('/d/via')).stdout).toContain(`${site.url('/d/lost')} is a broken link: 404`);
  expect(await why('/unknown')).toMatchObject({ code: 10, stderr: expect.stringContaining('never seen') });
});
