// Kills the command at random moments and breaks random answers. FAULT_ROUNDS and FAULT_SEED make a longer search.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readHistory } from '../../../electron/engine/inspect/history';
import { restoreRun } from '../../../electron/engine/mirror/versions/restore';
import { newCopy } from '../../support/copy';
import { cutAfter, etagOf, html, linking, moved, startSite } from '../../support/site';

const ROUNDS = Number(process.env.FAULT_ROUNDS ?? 3);
const FIRST_SEED = Number(process.env.FAULT_SEED ?? 1);
const PAGES = 40;
const DISTURBED_RUNS = 3;

function randomNumbers(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** Version 2 changes, drops, adds and moves some of version 1's pages. */
function pagesOf(seed, version) {
  const pages = {
    '/': linking('/p/0', '/p/1', '/big.bin'),
    '/big.bin': Buffer.from(`${seed} ${version} `.repeat(200_000)),
  };
  for (let n = 0; n < PAGES + version * 5; n++) {
    const fate = version === 1 ? 9 : randomNumbers(seed * 1000 + n)(10);
    const random = randomNumbers(seed * 7919 + n * 2 + (fate < 3 ? 1 : 0));
    const links = Array.from(
      { length: 4 },
      () => `<a href="/${['p', 'p', 'old'][random(3)]}/${random(PAGES + 10)}#x">link</a>`,
    );
    pages[`/old/${n}`] = moved(`/p/${n}`, 301);
    pages[`/i/${n}.png`] = `picture ${n} ${fate === 4}`;
    if (fate !== 3 || n < 2) pages[`/p/${n}`] = html(`${links.join('')}<img src="/i/${n}.png">`);
  }
  return pages;
}

function honestAnswer(page, { headers }) {
  const from = Buffer.isBuffer(page) && headers['if-range'] === etagOf(page) ? parseInt(headers.range.slice(6)) : 0;
  if (from === 0) return page ?? { status: 404 };
  if (from >= page.length) return { status: 416 };
  return {
    status: 206,
    body: page.subarray(from),
    headers: { etag: etagOf(page), 'content-range': `bytes ${from}-${page.length - 1}/${page.length}` },
  };
}

function brokenAnswer(page, random, request, response) {
  const kind = random(page?.length ? 4 : 3);
  if (kind === 0) return void request.socket.destroy();
  if (kind < 3) return { status: [500, 503, 403][random(3)], body: html('BROKEN') };
  const headers = {
    'content-length': page.length,
    etag: etagOf(page),
    'content-type': Buffer.isBuffer(page) ? 'application/octet-stream' : 'text/html',
  };
  return cutAfter(page.slice(0, random(page.length)), headers)(request, response);
}

/** In a duplicate, so that the next run meets the folder as the kill left it. */
async function restoredIn(copy, run) {
  const duplicate = newCopy();
  fs.cpSync(copy.folder, duplicate.folder, { recursive: true, preserveTimestamps: true });
  expect((await restoreRun(duplicate.folder, run)).notes).toEqual([]);
  return duplicate.snapshot();
}

test.each(Array.from({ length: ROUNDS }, (_, n) => FIRST_SEED + n))(
  'seed %i ends with the copy of an undisturbed run, and can go back to the one before after any kill',
  async (seed) => {
    const random = randomNumbers(seed);
    const site = await startSite({});
    const [calm, disturbed] = [newCopy(), newCopy()];
    let earlier;
    for (const version of [1, 2]) {
      const pages = pagesOf(seed, version);
      const honestly = (request) => honestAnswer(pages[request.url], request);
      site.pages = { '*': honestly };
      await calm.run(site.url(), { prune: true });

      for (let run = 0; run < DISTURBED_RUNS; run++) {
        let untilKill = random(90);
        const running = disturbed.headless(['--prune', '--tries=1', site.url()]);
        site.pages['*'] = async (request, response) => {
          if (untilKill-- === 0)
            setTimeout(() => running.child.kill(random(4) ? 'SIGKILL' : 'SIGINT'), random(2) * random(300));
          // The pauses spread a run over several commits.
          await new Promise((resolve) => setTimeout(resolve, random(40)));
          return random(8) === 0 ? brokenAnswer(pages[request.url], random, request, response) : honestly(request);
        };
        await running;
        for (const [file, text] of Object.entries(disturbed.snapshot())) {
          expect(text, file).not.toContain('BROKEN');
          if (file.endsWith('.html')) expect(text, file).toMatch(/<\/html>$/);
          if (file.endsWith('.bin'))
            expect([1, version].some((each) => text === pagesOf(seed, each)['/big.bin'].toString())).toBe(true);
        }
        if (earlier) expect(await restoredIn(disturbed, earlier.run)).toEqual(earlier.files);
      }

      site.pages['*'] = honestly;
      expect(await disturbed.run(site.url(), { prune: true })).toMatchObject({ ending: 'finished', exitCode: 0 });
      expect(disturbed.files()).toEqual(calm.files());
      expect(disturbed.snapshot()).toEqual(calm.snapshot());
      if (earlier) expect(await restoredIn(disturbed, earlier.run)).toEqual(earlier.files);
      earlier = { run: (await readHistory(disturbed.folder)).runs.length, files: disturbed.snapshot() };
    }
  },
);
