// A copy of a site made with one of today's tools does for a reader what the site did.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { build } from './frameworks/cache.mjs';
import { copySite } from './frameworks/judge.mjs';
import { SITES } from './frameworks/sites.mjs';

const BUILD_AND_COPY_MS = 900_000;

// build/test-real.mjs takes the sites to install from the names of these groups.
for (const name of Object.keys(SITES)) {
  describe(name, () => {
    let scratch, copy;
    beforeAll(async () => {
      scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-test-'));
      await build(name);
      copy = await copySite(name, scratch);
      expect(copy.code, copy.output).toBe(0);
    }, BUILD_AND_COPY_MS);
    afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

    test('everything works through serve', async () => {
      expect((await copy.readServed()).failed).toEqual({});
    });

    test('it reads and links from disk', async () => {
      expect((await copy.readFromDisk()).failed).toEqual({});
    });
  });
}
