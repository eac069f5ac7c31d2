// Memory over 500 rendered pages, with each back end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import readline from 'node:readline';
import { refreshTarget } from '../../build/bundle/targets.mjs';
import { inProject } from '../../build/project.mjs';
import { findRuntime } from '../../build/runtime.mjs';
import { SITESIP, environment } from './measure.mjs';
import { PORTS } from './nginx.mjs';

const PAGES = 500;
const PAGES_A_FIGURE = 100;

function read(file) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    // The process has just ended.
    return '';
  }
}

/** Of a process and all below it, with shared memory counted once. */
export function megabytesOf(root) {
  const pids = fs.readdirSync('/proc').filter(Number);
  const parents = new Map(pids.map((pid) => [Number(pid), Number(/\) . (\d+)/.exec(read(`/proc/${pid}/stat`))?.[1])]));
  const isBelow = (pid) => pid === root || (pid > 1 && isBelow(parents.get(pid)));
  const kibibytes = (pid) => Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0);
  return [...parents.keys()].filter(isBelow).reduce((sum, pid) => sum + kibibytes(pid) * 1.024e-3, 0);
}

async function watch([program, ...words], env, out) {
  const startedAt = performance.now();
  const flags = [`-T${out}`, '--render', '--json', `--max-pages=${PAGES}`, `http://127.0.0.1:${PORTS.built}/`];
  const child = spawn(program, [...words, ...flags], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const samples = Array.from({ length: PAGES / PAGES_A_FIGURE }, () => []);
  let saved = 0;
  readline.createInterface(child.stdout).on('line', (line) => (saved += Number(line.includes('"outcome":"new"'))));
  const sampling = setInterval(() => samples[Math.floor(saved / PAGES_A_FIGURE)]?.push(megabytesOf(child.pid)), 2000);
  await once(child, 'close');
  clearInterval(sampling);
  if (saved < PAGES) throw new Error(`Only ${saved} pages were rendered.`);
  const medians = samples.map((each) => each.sort((a, b) => a - b)[each.length >> 1].toFixed(0));
  return `${((performance.now() - startedAt) / 1000).toFixed(0)} s; ${medians.join(', ')} MB, by hundreds of pages`;
}

/** The command that uses each browser. */
export async function backEnds(scratch) {
  await refreshTarget('desktop');
  const desktop = [(await findRuntime()).executable, inProject('dist/desktop/packaged-launcher.js')];
  const env = environment(scratch);
  return [
    { browser: 'installed Chromium', command: SITESIP, env },
    { browser: "Electron's Chromium", command: desktop, env: { ...env, ELECTRON_RUN_AS_NODE: '1' } },
  ];
}

export async function render({ scratch }) {
  const lines = [];
  for (const { browser, command, env } of await backEnds(scratch))
    lines.push(
      `${PAGES} rendered pages, ${browser}: ${await watch(command, env, `${scratch}/copies/render-${browser}`)}.`,
    );
  return lines.join('\n');
}
