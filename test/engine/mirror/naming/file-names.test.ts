import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Database } from '../../../../electron/engine/mirror/catalog/database';
import { MIGRATIONS } from '../../../../electron/engine/mirror/catalog/migrations';
import { preferredName } from '../../../../electron/engine/mirror/naming/file-names';
import { Names } from '../../../../electron/engine/mirror/naming/names';

test.each([
  ['http://a.org/', 'text/html', 'a.org/index.html'],
  ['https://a.org:8443/docs/Read%20me.htm', 'text/html', 'a.org_8443/docs/Read me.htm'],
  ['http://[::1]:81/caf%C3%A9', 'text/html', '[--1]_81/café.html'],
  ['http://a.org/cafe%CC%81/%E9', 'text/html', 'a.org/café/%E9.html'],
  ['http://a.org/view.php?id=3&p=a/b', 'text/html', 'a.org/view.php@id=3&p=a%2Fb.html'],
  ['http://a.org/s.css?v=2', 'text/css', 'a.org/s@v=2.css'],
  ['http://a.org/get?f=x.html', 'application/octet-stream', 'a.org/get@f=x.html.bin'],
  ['http://a.org/x.tar.gz?m=1', 'application/gzip', 'a.org/x@m=1.tar.gz'],
  ['http://a.org/CON/nul.txt', 'text/plain', 'a.org/CON_/nul_.txt'],
  ['http://a.org/end./Talk:Tea', 'text/html', 'a.org/end%2E/Talk%3ATea.html'],
  ['http://a.org/report.pdf', 'text/html', 'a.org/report.pdf.html'],
  ['http://a.org/source.html', 'text/plain', 'a.org/source.html.txt'],
  ['http://a.org/setup.py', 'text/plain', 'a.org/setup.py'],
  ['http://a.org/photo.jpg', 'image/webp', 'a.org/photo.jpg'],
  ['http://a.org/logo.png', 'image/svg+xml', 'a.org/logo.png.svg'],
  ['http://a.org/thumb.php', 'image/jpeg', 'a.org/thumb.php.jpg'],
])('%s as %s is %s', (url, type, name) => expect(preferredName(new URL(url), type)).toBe(name));

const piece = fc.constantFrom(
  ...'a A ß SS ς Σ é e%CC%81 %E9 %25E9 . .. %2e %2F %5C %00 %20 : * aux COM1 index .html .sitesip _2 %E2%80%8D / / / ?'.split(
    ' ',
  ),
  '한'.repeat(40),
  'x'.repeat(90),
);
const url = fc
  .tuple(fc.constantFrom('a.org', '.sitesip', 'nul'), fc.array(piece, { maxLength: 10 }))
  .map(([host, pieces]) => new URL(`http://${host}/${pieces.join('')}`));
const downloads = fc.uniqueArray(fc.tuple(url, fc.constantFrom('text/html', 'application/octet-stream')), {
  selector: ([each]) => each.href,
  maxLength: 25,
  size: 'max',
});

function nameAll(list) {
  const db = new Database(':memory:');
  for (const sql of MIGRATIONS) db.exec(sql);
  const names = new Names(db, { root: '/copy', stat: () => undefined });
  const files = list.map(
    ([each, type], id) => names.claim(names.locate(preferredName(each, type)), id, each.href).file,
  );
  db.close();
  return files;
}

test('names are legal everywhere, stay in the folder, never clash, and do not move when more are added', () => {
  fc.assert(
    fc.property(downloads, (list) => {
      const files = nameAll(list);
      const spellings = new Map();
      for (const file of files) {
        expect(path.resolve('/copy', file)).toBe(`/copy/${file}`);
        expect(file).not.toMatch(
          /^\.sitesip|[<>:"\\|?*\0-\x1f]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)|.{241}|\/\//i,
        );
        file.split('/').forEach((name, depth, all) => {
          expect(Buffer.byteLength(name)).toBeLessThan(256);
          const prefix = all.slice(0, depth + 1).join('/');
          const key = prefix.toUpperCase().normalize('NFD');
          const use = depth === all.length - 1 ? Symbol('file') : prefix;
          expect(spellings.get(key) ?? use).toBe(use);
          spellings.set(key, use);
        });
      }
      expect(nameAll(list.slice(0, 5))).toEqual(files.slice(0, 5));
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});
