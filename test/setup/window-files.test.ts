import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { queueFile } from '../../electron/setup/window-files';
import { scratchFolder } from '../support/copy';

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
