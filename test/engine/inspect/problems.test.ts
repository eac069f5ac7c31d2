import { describe, expect, test } from 'vitest';
import { readProblems } from '../../../electron/engine/inspect/problems';
import { newCopy } from '../../support/copy';
import { html, linking, moved, startSite } from '../../support/site';

const first = ({ folder }) => ({ folder, id: 1 });

/** Runs, applies the first group's remedy, and runs again. */
async function withRemedy(copy, url, options = {}) {
  await copy.run(url, options);
  const [{ remedy }] = (await readProblems(first(copy))).groups;
  await copy.run([url, remedy.start ?? []].flat(), { ...options, ...remedy.changes });
  return remedy.label;
}

describe('a remedy takes what was left out', () => {
  test.each([
    ['Copy this section', 'x.html', { links: 'none' }],
    ['Copy the whole site', '../x.html', {}],
    ['Go one level deeper', 'x.html', { maxDepth: 1 }],
    ['Allow this type', 'x.txt', { extensionFilter: 'accept', extensions: ['html'] }],
    ['Allow this type', 'x.tar.gz', { extensionFilter: 'reject', extensions: ['tar.gz', 'zip'] }],
    ['Drop this rule', 'x.html', { patterns: ['+ *.pdf', '- x.*'] }],
    ['Take the rest', 'x.html', { patterns: ['+ *.pdf'] }],
    ['Raise the limit to 8 KiB', 'x.txt', { maxSizeBytes: 500 }],
    ['Ignore the robot rules', 'secret/x.html', {}],
    ['Allow one more repeat', 'r/r/r/r/x.html', {}],
  ])('%s: %s', async (label, link, options) => {
    const robots = 'User-agent: *\nDisallow: /a/secret/';
    const site = await startSite({ '/a/': linking(link), '/robots.txt': robots, '*': 'x'.repeat(5000) });
    const copy = newCopy();
    expect(await withRemedy(copy, site.url('/a/'), options)).toBe(label);
    expect(copy.files()).toHaveLength(2);
    expect((await readProblems(first(copy))).groups).toEqual([]);
  });

  test.each([
    ['images', '<img src="$part.png">'],
    ['objects', '<embed src="$part.bin">'],
    ['assets', '<script src="$part.js"></script>'],
  ])('%s that were turned off, and then those of another server', async (name, tag) => {
    const other = await startSite({ '*': 'far' });
    const site = await startSite({
      '/': `Some words to read, and ${tag.replace('$', '/')}` + tag.replace('$', other.url()),
      '*': 'near',
    });
    const copy = newCopy();
    expect(await withRemedy(copy, site.url(), { [name]: 'none' })).toBe('Take them');
    expect([copy.filesOf(site).length, copy.filesOf(other).length]).toEqual([2, 0]);
    expect(await withRemedy(copy, site.url(), { [name]: 'same-server' })).toBe('Allow this server');
    expect(copy.filesOf(other)).toHaveLength(1);
  });

  test('a log-out link', async () => {
    const [site, copy] = [await startSite({ '/': linking('logout.html'), '*': 'Bye' }), newCopy()];
    expect(await withRemedy(copy, site.url(), { headers: ['Cookie: me=1'] })).toBe('Follow log-out links');
    expect(copy.filesOf(site)).toEqual(['index.html', 'logout.html']);
  });

  test('allowing a server takes what is linked there, and nothing from a third', async () => {
    const third = await startSite({ '*': 'Third' });
    const other = await startSite({ '/': linking('next.html') + '<img src="i.png">', '*': 'Other' });
    const site = await startSite({ '/': linking(other.url(), other.url('/2.html'), third.url()) });
    const copy = newCopy();
    expect(await withRemedy(copy, site.url(), { images: 'same-server' })).toBe('Allow this server');
    expect(copy.filesOf(other)).toEqual(['2.html', 'i.png', 'index.html']);

    expect(await withRemedy(copy, site.url(), { allowedServers: [other.host] })).toBe('Start there too');
    expect(copy.filesOf(other)).toContain('next.html');
    expect(third.requests).toEqual([]);
  });

  test('allowing the server that a start URL redirects to moves the copy there', async () => {
    const other = await startSite({ '/': linking('a.html'), '/a.html': 'A' });
    const site = await startSite({ '/': moved(other.url()) });
    const copy = newCopy();
    expect(await withRemedy(copy, site.url())).toBe('Allow this server');
    expect(copy.filesOf(other)).toEqual(['a.html', 'index.html']);
  });
});

test.each([
  [html('Words alone'), /has no links/],
  [html('<script>draw()</script>'), /almost empty until its scripts/],
  [linking('/b.html', '/c.html'), /2 links were left out: outside the start/],
  [linking('missing.html'), /1 link could not be fetched/],
])('a run that saved one page says why', async (page, why) => {
  const site = await startSite({ '/a/': page });
  const copy = newCopy();
  await copy.run(site.url('/a/'));
  expect((await readProblems(first(copy))).onePage.text).toMatch(why);
});
