// node test/bench/map.mjs [URLs]: how soon the map of a very large copy opens, and how it answers a click.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createServer } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { DatabaseSync } from '@photostructure/sqlite';
import { _electron } from 'playwright-core';
import { refreshTarget } from '../../build/bundle/targets.mjs';
import { inProject } from '../../build/project.mjs';
import { findRuntime } from '../../build/runtime.mjs';
import { runWithDisplay } from '../../build/system/display.mjs';
import { holdTo } from './limits.mjs';
import { print, timeAnswer } from './window-timing.mjs';

const URLS = Number(process.argv.find((word) => /^\d+$/.test(word)) ?? 1_000_000);
const ROUNDS = 10;

/** A real run saves the start page. The other records are made up: half in one folder, and the rest in a thousand. */
async function makeCopy(folder) {
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'text/html').end('<title>Large</title>'),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const start = `http://127.0.0.1:${server.address().port}/`;
  const env = { ...process.env, SITESIP_HOME: path.join(folder, 'home') };
  await promisify(execFile)(process.execPath, [inProject('dist/cli/sitesip.js'), `-T${folder}/copies`, start], { env });
  server.close();
  const db = new DatabaseSync(path.join(folder, 'copies/.sitesip/catalog.sqlite'));
  db.exec(`BEGIN;
    WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ${URLS})
    INSERT INTO items (id, url, file, saved) SELECT i, '${start}' || name, name, 1 FROM (SELECT i, CASE
      WHEN i % 2 = 0 THEN 'wiki/' || iif(i % 10 = 0, 'Talk:', '') ELSE 'docs/' || (i / 2 % 1000) || '/' END
      || 'Page_' || (i * 7919 % 1000003) || '_' || i || '.html' AS name FROM n);
    INSERT INTO visits SELECT site, id, run, server, 'new', 'page', 2, 0, 0, 1, NULL, NULL, NULL FROM visits, items WHERE id > 1;
    INSERT INTO copies SELECT id, type, charset, encoding, kind, NULL, NULL, size, checksum, 5000 + id % 30000, disk_checksum,
      disk_time_ms, flags, linked_at, targets, undo FROM copies, items WHERE id > 1;
    COMMIT`);
  db.close();
  return env;
}

async function measure() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-bench-'));
  const { executable: executablePath, version } = await findRuntime();
  console.log(`Electron ${version}, ${os.cpus().length} × ${os.cpus()[0].model}, load ${os.loadavg()[0].toFixed(1)}`);
  let app;
  try {
    const env = await makeCopy(folder);
    app = await _electron.launch({
      executablePath,
      args: [inProject('dist/desktop/main.js'), '--', `-T${folder}/copies`],
      env,
    });
    const page = await app.firstWindow();
    page.setDefaultTimeout(300_000);
    await page.getByRole('tab', { name: 'Library' }).click();
    await page.getByRole('list', { name: 'Sites' }).waitFor();
    const memoryMb = () => app.evaluate(() => process.memoryUsage.rss() / 1e6);
    const before = await memoryMb();
    const line = (end) => `[role=treeitem][id$="${encodeURIComponent(end)}"]`;
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busyMs = async () =>
      1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    /** Until the click shows, until what it asked for has come, and the page's processor time for both. */
    async function timeClick(target, shown, settled) {
      const { x, y } = await page.locator(target).first().boundingBox();
      const [busyBefore, startedAt] = [await busyMs(), performance.now()];
      const shownMs = await timeAnswer(page, 'pointerdown', shown, () => page.mouse.click(x + 10, y + 10));
      await page.waitForFunction((selector) => document.querySelector(selector), settled);
      return [shownMs, performance.now() - startedAt, (await busyMs()) - busyBefore];
    }
    const [, openedMs] = await timeClick('[role=tab]:has-text("Map")', '.map', line('wiki/'));
    print(`The map of ${URLS.toLocaleString('en')} URLs opens`, [openedMs]);
    const [opens, ticks, closes] = [[], [], []];
    for (let round = 0; round < ROUNDS; round++) {
      const [wiki, talk] = [line('wiki/'), line('wiki/Talk')];
      opens.push(await timeClick(wiki, `${wiki}[aria-expanded=true]`, talk));
      const [isTicked, parent] = round % 2 ? [true, true] : [false, 'mixed'];
      ticks.push(
        await timeClick(`${talk} .tick`, `${talk}[aria-checked=${isTicked}]`, `${wiki}[aria-checked=${parent}]`),
      );
      closes.push(await timeClick(wiki, `${wiki}[aria-expanded=false]`, wiki));
      await page.waitForTimeout(1000);
    }
    const clicks = [...opens, ...ticks, ...closes].map(([shownMs]) => shownMs);
    print('A click shows', clicks);
    print(
      "The page's processor time for a click",
      [...opens, ...ticks, ...closes].map(([, , ms]) => ms),
    );
    print(
      'The rows of half the site have come',
      opens.map(([, ms]) => ms),
    );
    print(
      'The figures have followed a tick',
      ticks.map(([, ms]) => ms),
    );
    console.log(`The map added ${((await memoryMb()) - before).toFixed(0)} MB.`);
    holdTo(100, Math.max(...clicks), 'the slowest click, in ms,');
  } finally {
    await app?.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv.includes('--on-this-display')) {
  await measure();
} else {
  await Promise.all(['desktop', 'cli'].map(refreshTarget));
  runWithDisplay([import.meta.filename, '--on-this-display', String(URLS)]);
}
