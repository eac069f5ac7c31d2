import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from '../../../../electron/engine/mirror/catalog/database';
import { MIGRATIONS } from '../../../../electron/engine/mirror/catalog/migrations';
import { preferredName } from '../../../../electron/engine/mirror/naming/file-names';
import { Names } from '../../../../electron/engine/mirror/naming/names';

const LONG = `a.org/${'folder/'.repeat(15)}${'page'.repeat(20)}.html`;

function newCatalog() {
  const db = new Database(':memory:');
  onTestFinished(() => db.close());
  for (const sql of MIGRATIONS) db.exec(sql);
  return db;
}
const namesBelow = (length, platform, db = newCatalog()) =>
  new Names(db, { root: 'C:\\'.padEnd(length, 'x'), stat: () => undefined }, platform);

test("on Windows, paths stay under 260 characters, even with a clash's suffix, and those that fit are as elsewhere", () => {
  const name = fc.integer({ min: 1, max: 120 }).map((length) => 'n'.repeat(length));
  const check = (rootLength, parts) => {
    const names = namesBelow(rootLength, 'win32');
    const preferred = preferredName(new URL(`http://a.org/${parts.join('/')}`), 'text/html');
    const files = [1, 2, 3].map((id) => names.claim(names.locate(preferred), id, `http://a.org/${id}`).file);
    expect(new Set(files).size).toBe(3);
    for (const file of files) {
      expect(rootLength + 1 + file.length).toBeLessThan(260);
      expect(file).toMatch(/^a\.org\/.*\.html$/);
    }
    expect(files[0] === preferred).toBe(rootLength + 1 + preferred.length < 260);
  };
  fc.assert(fc.property(fc.integer({ min: 3, max: 210 }), fc.array(name, { minLength: 1, maxLength: 5 }), check), {
    numRuns: 100,
  });
});

test('a name that was given stays when the copy has moved to a deep folder', () => {
  const db = newCatalog();
  const elsewhere = namesBelow(150, 'linux', db);
  expect(elsewhere.claim(elsewhere.locate(LONG), 1, 'http://a.org/').file).toBe(LONG);
  expect(namesBelow(150, 'win32', db).locate(LONG)).toBe(LONG);
});

test('a folder that leaves no room changes no name', () => {
  expect(namesBelow(250, 'win32').locate(LONG)).toBe(LONG);
});
