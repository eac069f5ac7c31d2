// Sitesip alone: large sites, a large file, and start-up.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import readline from 'node:readline';
import { BROWSER_CHECKS } from './browser-check.mjs';
import { holdTo } from './limits.mjs';
import { SITESIP, TOOLS, environment, filesOf, measure, median } from './measure.mjs';
import { PORTS, makeLargeFile } from './nginx.mjs';
import { render } from './render.mjs';

const figures = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
const generated = (digits, out) => TOOLS.Sitesip({ url: `http://127.0.0.1:${PORTS[digits]}/` }, out);

function copyGenerated(digits, out, scratch) {
  const run = measure(generated(digits, out), scratch);
  const pages = filesOf(out).size - 1;
  if (run.status !== 0 || pages !== 10 ** digits) throw new Error(`${pages} of ${10 ** digits} pages were saved.`);
  return run;
}

/** Runs until `isEnough` likes a progress event, kills the process, and returns the seconds that this took. */
async function runUntil(command, scratch, isEnough) {
  const startedAt = performance.now();
  const child = spawn(command[0], [...command.slice(1), '--json'], {
    env: environment(scratch),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of readline.createInterface(child.stdout)) {
    if (line.startsWith('{"type":"progress"') && isEnough(JSON.parse(line))) break;
  }
  const seconds = (performance.now() - startedAt) / 1000;
  child.kill('SIGKILL');
  await once(child, 'exit');
  return seconds;
}

export const ALONE = {
  render,
  ...BROWSER_CHECKS,
  scale({ scratch, slowRounds }) {
    const [small, large] = [4, 5].map((digits) => {
      const runs = Array.from({ length: slowRounds }, (_, round) =>
        copyGenerated(digits, `${scratch}/copies/scale-${digits}-${round}`, scratch),
      );
      return { seconds: median(runs, 'seconds'), megabytes: median(runs, 'megabytes') };
    });
    const [longer, larger] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    holdTo(12, longer, 'the growth in time');
    holdTo(1.5, larger, 'the growth in memory');
    holdTo(250, large.megabytes, 'the memory for 100,000 pages, in MB,');
    const growth = `${longer.toFixed(1)}× the time, ${larger.toFixed(2)}× the memory`;
    return `10,000 pages: ${figures(small)}. 100,000 pages: ${figures(large)}; ${growth}.`;
  },

  versions({ scratch }) {
    const out = `${scratch}/copies/versions`;
    fs.writeFileSync(`${scratch}/files/draft`, '');
    const first = copyGenerated(5, out, scratch);
    fs.renameSync(`${scratch}/files/draft`, `${scratch}/files/revision`);
    const update = copyGenerated(5, out, scratch);
    fs.rmSync(`${scratch}/files/revision`);
    const { runs, keptBytes } = JSON.parse(
      execFileSync(SITESIP[0], [SITESIP[1], 'history', out, '--json'], { encoding: 'utf8' }),
    );
    const restore = measure([...SITESIP, 'restore', out, '--run=1'], scratch);
    if (runs[1].counts.changed !== 1000 || restore.status !== 0)
      throw new Error('1,000 pages were not changed and restored.');
    holdTo(250, update.megabytes, 'the memory for updating 100,000 pages, in MB,');
    return `100,000 pages: ${figures(first)}. An update that changes 1,000: ${figures(update)}, keeping ${(keptBytes / 1e6).toFixed(1)} MB. Restoring them: ${figures(restore)}.`;
  },

  exports({ scratch }) {
    const [small, large] = [4, 5].map((digits) => `${scratch}/copies/exports-${digits}`);
    copyGenerated(4, small, scratch);
    copyGenerated(5, large, scratch);
    const exported = (copy, flag, name) =>
      measure([...SITESIP, 'export', copy, `--${flag}=${scratch}/${name}`], scratch);
    if (exported(large, 'epub', 'all.epub').status !== 1) throw new Error('A book of 100,000 pages was not refused.');
    return [
      ['WACZ of 100,000 pages', large, 'wacz', 'all.wacz'],
      ['A folder of Markdown of 100,000 pages', large, 'markdown', 'notes'],
      ['One Markdown file of 100,000 pages', large, 'markdown', 'all.md'],
      ['A folder of HTML files of 100,000 pages', large, 'html', 'pages'],
      ['EPUB of 10,000 pages', small, 'epub', 'all.epub'],
    ]
      .map(([what, ...how]) => {
        const run = exported(...how);
        if (run.status !== 0) throw new Error(`${what} failed.`);
        holdTo(300, run.megabytes, `the memory for ${what}, in MB,`);
        return `${what}: ${figures(run)}.`;
      })
      .join('\n');
  },

  startup({ scratch }) {
    const runs = Array.from({ length: 21 }, () => [
      measure([process.execPath, '-e', ''], scratch),
      measure([...SITESIP, '--version'], scratch),
    ]);
    const [bare, own] = [0, 1].map((which) =>
      (
        1000 *
        median(
          runs.map((pair) => pair[which]),
          'seconds',
        )
      ).toFixed(0),
    );
    holdTo(100, own - bare, 'the start-up beyond bare node, in ms,');
    return `sitesip --version: ${own} ms; bare node: ${bare} ms.`;
  },

  huge({ scratch }) {
    makeLargeFile(scratch, 'huge.bin', 5 * 1024 ** 3);
    const out = `${scratch}/copies/huge`;
    const run = measure(TOOLS.Sitesip({ url: `http://127.0.0.1:${PORTS.files}/huge.bin` }, out), scratch);
    if (filesOf(out).get('huge.bin') !== 5 * 1024 ** 3) throw new Error('The file is not whole.');
    for (const each of [out, `${scratch}/files/huge.bin`]) fs.rmSync(each, { recursive: true });
    return `One file of 5 GiB: ${figures(run)}.`;
  },

  async million({ scratch }) {
    const out = `${scratch}/copies/million`;
    const first = await runUntil(generated(6, out), scratch, ({ retrieved }) => retrieved > 100_000);
    const resumed = await runUntil(generated(6, out), scratch, ({ retrieved }) => retrieved > 0);
    const rest = copyGenerated(6, out, scratch);
    holdTo(5, resumed, 'the time to resume, in s,');
    holdTo(400, rest.megabytes, 'the memory for 1,000,000 pages, in MB,');
    return `1,000,000 pages: killed after 100,000 (${first.toFixed(0)} s, with the queue at its longest); saving again ${resumed.toFixed(1)} s after the restart; the rest: ${figures(rest)}.`;
  },
};
