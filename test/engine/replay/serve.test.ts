import fs from 'node:fs';
import http from 'node:http';
import { expect, test } from 'vitest';
import { newCopy, until } from '../../support/copy';
import { linking, startSite } from '../../support/site';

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
