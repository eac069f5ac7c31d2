// node test/bench/window.mjs: how soon the window opens, and how it answers in a full-speed run with a long log.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron, chromium } from 'playwright-core';
import { refreshTarget } from '../../build/bundle/targets.mjs';
import { inProject } from '../../build/project.mjs';
import { findRuntime } from '../../build/runtime.mjs';
import { ensureDebianPackages } from '../../build/system/debian-packages.mjs';
import { runWithDisplay } from '../../build/system/display.mjs';
import { holdTo } from './limits.mjs';
import { PORTS, startNginx } from './nginx.mjs';
import { print, timeAnswer } from './window-timing.mjs';

const LOG_LINES = 100_000;
const ROUNDS = 15;

/** From the start of the process until the first paint with content. No debugger attaches before that. */
async function timeLaunch(executable, folder) {
  const switches = [...(process.getuid() === 0 ? ['--no-sandbox'] : []), '--remote-debugging-port=0'];
  const startedAt = Date.now();
  const child = spawn(executable, [...switches, inProject('dist/desktop/main.js')], {
    env: { ...process.env, SITESIP_HOME: path.join(folder, 'home') },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let printed = '';
  child.stderr.on('data', (text) => (printed += text));
  await sleep(3000);
  const browser = await chromium.connectOverCDP(/ws:\S+/.exec(printed)[0]);
  const [page] = browser.contexts()[0].pages();
  await page.waitForFunction(() => document.activeElement?.id === 'address');
  const paintedAt = await page.evaluate(
    () => performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime,
  );
  child.kill();
  await once(child, 'exit');
  return paintedAt - startedAt;
}

async function openWindow(executablePath, folder) {
  const app = await _electron.launch({
    executablePath,
    args: [inProject('dist/desktop/main.js'), '--', `-T${folder}/copies`, '-P-', '--verbose'],
    env: { ...process.env, SITESIP_HOME: path.join(folder, 'home') },
  });
  const page = await app.firstWindow();
  await page.waitForFunction(() => document.activeElement?.id === 'address');
  return { app, page };
}

/** Two clicks that the page answers alone, and one that needs an answer from main. */
async function timeClicks(page) {
  const clicks = [
    ['pointerdown', '[role=tab]:nth-child(4)', '.search-bar'],
    ['pointerdown', '[role=tab]:nth-child(1)', '.line'],
    ['click', '.view-bar > button', 'dialog[open]'],
  ];
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [type, target, shown] of clicks) {
      const { x, y } = await page.locator(target).boundingBox();
      await page.waitForTimeout(100 + 100 * Math.random());
      times.push(await timeAnswer(page, type, shown, () => page.mouse.click(x + 10, y + 10)));
    }
    await page.keyboard.press('Escape');
  }

  return times;
}

/** Jumps through the whole log, a new place in each frame. */
const timeScrolling = (page) =>
  page.getByRole('log').evaluate(async (log) => {
    const frames = [];
    for (let step = 200, last = await new Promise(requestAnimationFrame); step > 0; step--) {
      log.scrollTop = (log.scrollHeight * step) / 201;
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - last);
      last = now;
    }
    return frames;
  });

async function timeSearches(page) {
  const times = [];
  const field = page.getByLabel('Search the log');
  for (let round = 0; round < ROUNDS; round++) {
    await field.fill('');
    await page.getByText(/^[\d,]+ lines$/).waitFor();
    times.push(await timeAnswer(page, 'input', '[role=log]:not(:has(.info))', () => field.fill('saved')));
  }
  return times;
}

async function measure() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-bench-'));
  const { executable, version } = await findRuntime();
  const nginx = await startNginx(folder);
  console.log(`Electron ${version}, ${os.cpus().length} × ${os.cpus()[0].model}, load ${os.loadavg()[0].toFixed(1)}`);
  let opened;
  try {
    const launches = [];
    for (let round = 0; round < 5; round++) launches.push(await timeLaunch(executable, folder));
    print('Launch to a usable window', launches);
    holdTo(1500, launches.toSorted((a, b) => a - b)[launches.length >> 1], 'the median launch, in ms,');

    opened = await openWindow(executable, folder);
    const { page } = opened;
    await page.keyboard.type(`http://127.0.0.1:${PORTS.endless}/site/1.html\n`);
    const startedAt = performance.now();
    await page.locator('.line').first().waitFor();
    const early = await timeClicks(page);
    print('A click in a full-speed run', early);
    const figure = async (selector) => parseInt((await page.locator(selector).textContent()).replaceAll(',', ''));
    while ((await figure('.log .count')) < LOG_LINES) {
      if ((await figure('[aria-label=Queued]')) === 0)
        throw new Error('The run has ended, though the site has no end.');
      await page.waitForTimeout(500);
    }
    const late = await timeClicks(page);
    print(`The same, past ${LOG_LINES.toLocaleString('en')} log lines`, late);
    print('A frame of scrolling that log, in the run', await timeScrolling(page));
    const rate = (1000 * (await figure('[aria-label=Retrieved]'))) / (performance.now() - startedAt);
    await page.getByRole('button', { name: 'Stop', exact: true }).click();
    await page.getByRole('region', { name: 'Summary' }).waitFor({ timeout: 300_000 });
    print('A search of that log, after the run', await timeSearches(page));
    console.log(
      `The run saved ${rate.toFixed(0)} pages a second; the log held ${await page.locator('.log .count').textContent()}.`,
    );
    holdTo(100, Math.max(...early, ...late), 'the slowest click, in ms,');
  } finally {
    await opened?.app.close();
    nginx.stop();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv.includes('--on-this-display')) {
  await measure();
} else {
  ensureDebianPackages(['libnginx-mod-http-echo']);
  await refreshTarget('desktop');
  runWithDisplay([import.meta.filename, '--on-this-display']);
}
