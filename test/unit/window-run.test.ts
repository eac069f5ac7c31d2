import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { PaceMeter } from '../../electron/main/runs/pace-meter';
import { copiesOf } from '../../electron/main/runs/queued-copies';
import { inSetupWords } from '../../electron/main/settings/setup-words';
import { queueFile } from '../../electron/setup/window-files';
import { DEFAULTS } from '../../shared/options/schema';
import { REASONS } from '../../shared/reasons';
import { scratchFolder } from '../support/copy';

test('every remedy that names a flag names a field of Setup in the window', () => {
  for (const { remedy } of Object.values(REASONS).filter((reason) => reason.remedy)) {
    expect(inSetupWords(`(see ${remedy})`)).toMatch(/^\(see "[^"]+" in Setup\)$/);
  }
  expect(inSetupWords('give --user and --password, or')).toBe('give "User" and "Password" in Setup, or');
  const plain = 'http://a.test/--wait/-La (--unknown)';
  expect(inSetupWords(plain)).toBe(plain);
});

test('time left follows the count of items, or the bytes of a large one', () => {
  const progress = { transfers: [], totalBytes: 4000, retrieved: 40, tried: 40, queued: 120 };
  expect(new PaceMeter(0).measure(progress, 4000)).toEqual({ speeds: [1000], share: 0.25, timeLeftMs: 12_000 });
  expect(new PaceMeter(0).measure(progress, 200).timeLeftMs).toBeNull();
  const large = { ...progress, tried: 0, queued: 0, transfers: [{ id: 1, url: '', bytes: 4000, size: 40_000 }] };
  expect(new PaceMeter(0).measure(large, 4000)).toMatchObject({ share: 0.1, timeLeftMs: 36_000 });
});

test('the queue has one entry a server, and no password', () => {
  const urls = ['http://me:hush@a.test/1', 'http://b.test/', 'https://www.a.test/2'].map((url) => new URL(url));
  const options = { ...DEFAULTS, folder: '/c', maxDepth: 2, password: 'hush', proxy: 'http://me:hush@p.test' };
  expect(copiesOf(urls, options)).toEqual([
    { urls: ['http://a.test/1', 'https://www.a.test/2'], folder: '/c', options: { maxDepth: 2 } },
    { urls: ['http://b.test/'], folder: '/c', options: { maxDepth: 2 } },
  ]);
});

test("a damaged queue file is kept aside, and a newer Sitesip's is left alone", () => {
  const file = path.join(scratchFolder(), 'queue.json');
  vi.stubEnv('SITESIP_HOME', path.dirname(file));
  const warnings: string[] = [];
  const queue = queueFile((warning) => warnings.push(warning));
  const copy = { urls: ['http://a.test/'], folder: '/c', options: { tries: 'many' } };
  fs.writeFileSync(file, JSON.stringify({ version: 1, copies: [copy] }));
  expect(queue.load()).toEqual({ copies: [] });
  expect(warnings).toEqual([expect.stringContaining('queue.json.damaged')]);

  fs.writeFileSync(file, '{"version":2}');
  expect(() => queue.change(() => ({ copies: [] }))).toThrow('newer Sitesip');
  expect(fs.readFileSync(file, 'utf8')).toBe('{"version":2}');
  vi.unstubAllEnvs();
});
