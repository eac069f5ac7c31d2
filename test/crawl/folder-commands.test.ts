import fs from 'node:fs';
import http from 'node:http';
import { expect, test } from 'vitest';
import { csvCell } from '../../electron/engine/inspect/report-formats';
import { newCopy, until } from '../support/copy';
import { html, linking, moved, startSite } from '../support/site';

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

test("serve gives the copy's files, and nothing else, to its own address alone", async () => {
  const site = await startSite({ '/': linking('a.txt', 'b.txt'), '/a.txt': '0123456789', '/b.txt': 'b' });
  const copy = newCopy();
  await copy.run(site.url());
  fs.writeFileSync(copy.path(site, 'mine.txt'), 'private');
  fs.rmSync(copy.path(site, 'b.txt'));
  fs.symlinkSync(copy.write('secret.txt', 'private'), copy.path(site, 'b.txt'));
  const { output } = copy.command(['serve', copy.folder]);
  const [, port] = await until(() => /:(\d+)\//.exec(output.stdout));
  const get = (path, headers = {}) =>
    new Promise((resolve) =>
      http.get({ host: '127.0.0.1', port, path, headers }, async (reply) =>
        resolve(`${reply.statusCode} ${reply.headers.location ?? (await reply.toArray()).join('')}`),
      ),
    );
  const file = `/${site.folder}/a.txt`;
  expect(await get('/')).toBe(`302 /${site.folder}/index.html`);
  expect(await get(file, { range: 'bytes=2-4' })).toBe('206 234');
  expect(await get('/a.txt', { referer: `http://127.0.0.1:${port}/${site.folder}/index.html` })).toBe(`302 ${file}`);
  expect(await get(file, { host: `rebound.test:${port}` })).toBe('403 Forbidden');
  for (const path of [
    '/.sitesip/files.tsv',
    '/%2Esitesip/files.tsv',
    '/../secret.txt',
    `/${site.folder}/mine.txt`,
    `/${site.folder}/b.txt`,
    '/%00',
  ]) {
    expect(await get(path)).toBe('404 Not Found');
  }
});
