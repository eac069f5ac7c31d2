// The packaged program beside the Node command: headless, and by clicking Start. Each is timed without its launch.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { holdTo } from './limits.mjs';
import { PACKAGED, SITESIP, environment, measure, median, sitesipFlags } from './measure.mjs';
import { mostMissing, takeTurns } from './peers.mjs';
import { WORK } from './works.mjs';

const MOST_RATIO = 1.15;

/** Its launch is what `--version` takes. */
function headless(program, scratch) {
  const launches = Array.from({ length: 5 }, () => measure([...program, '--version'], scratch));
  return (work, out) => {
    const run = measure([...program, '--quiet', ...sitesipFlags(work, out), work.url], scratch);
    return { ...run, seconds: run.seconds - median(launches, 'seconds') };
  };
}

/** From the click until the summary is in the page, by the page's own clock. */
function timeFromClick() {
  window.timing = new Promise((resolve) => {
    const watch = ({ timeStamp }) =>
      new MutationObserver(() => {
        const summary = document.querySelector('[aria-label=Summary]');
        if (summary) resolve({ seconds: (performance.now() - timeStamp) / 1000, text: summary.textContent });
      }).observe(document.body, { childList: true, subtree: true });
    addEventListener('click', watch, { once: true, capture: true });
  });
}

async function clickStart(work, out, scratch) {
  const switches = [...(process.getuid() === 0 ? ['--no-sandbox'] : []), '--remote-debugging-port=0'];
  const { DISPLAY, XAUTHORITY } = process.env;
  const child = spawn(`${PACKAGED}-bin`, [...switches, '--', '-P-', ...sitesipFlags(work, out)], {
    env: { ...environment(scratch), SITESIP_HOME: fs.mkdtempSync(`${scratch}/home-`), DISPLAY, XAUTHORITY },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = once(child, 'exit');
  try {
    let printed = '';
    child.stderr.on('data', (text) => (printed += text));
    while (!/ws:\S+\s/.test(printed) && child.exitCode === null) await sleep(50);
    const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(printed)[0])).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.locator('#address').fill(work.url);
    await page.evaluate(timeFromClick);
    // The launch is over by then.
    await sleep(2000);
    await page.getByRole('button', { name: 'Start', exact: true }).click();
    const { seconds, text } = await page.evaluate(() => window.timing);
    return { seconds, status: /fail|stopped|error/i.test(text) ? text : 0 };
  } finally {
    child.kill();
    await ended;
  }
}

/** Resolves to a row of the table. */
export async function compareDesktop(name, settings) {
  const [{ title }, { scratch }] = [WORK[name], settings];
  const runners = {
    node: headless(SITESIP, scratch),
    packaged: headless([PACKAGED], scratch),
    window: (work, out) => clickStart(work, out, scratch),
  };
  const { runs } = await takeTurns(name, runners, settings);
  const cells = Object.entries(runs).map(([tool, own]) => {
    const ratio = median(own, 'seconds') / median(runs.node, 'seconds');
    holdTo(0, mostMissing(own), `${title}, ${tool}: the count of missing files`);
    holdTo(MOST_RATIO, ratio, `${title}, ${tool}: the ratio to the Node command`);
    return `${median(own, 'seconds').toFixed(2)} s${tool === 'node' ? '' : `, ${ratio.toFixed(2)}`}`;
  });
  return [title, ...cells, MOST_RATIO];
}
