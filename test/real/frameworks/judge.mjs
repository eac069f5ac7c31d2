// Starts a built site, copies it, serves the copy, and does a reader's checks on any of them.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { inSite } from './cache.mjs';
import { FROM_DISK, watchRequests } from './checks.mjs';
import { SITES } from './sites.mjs';

export const BUILT_COMMAND = path.join(import.meta.dirname, '../../../dist/cli/sitesip.js');

/** The network has loopback alone and nothing else on it, so any port is free. */
const SERVE_PORT = 4500;
const COPY_LIMIT_MS = 300_000;
const TABS_AT_ONCE = 3;

/** Starts a program in a process group of its own, so that `stop` ends its children too. */
function start(program, args, options) {
  const child = spawn(program, args, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const started = { child, output: '', ended: once(child, 'close'), stop };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (started.output += text));
  process.once('exit', kill);
  function kill() {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
  async function stop() {
    process.off('exit', kill);
    kill();
    await started.ended;
  }
  return started;
}

/** Calls `use` with the address to which the server's root leads, and then stops the server. */
async function whileServing(server, port, use) {
  try {
    for (let tries = 0; tries < 240 && server.child.exitCode === null; tries++, await sleep(250)) {
      const answer = await fetch(`http://127.0.0.1:${port}/`).catch(() => undefined);
      if (!answer) continue;
      await answer.body?.cancel();
      return await use(answer.url);
    }
    throw new Error(`Nothing answered on port ${port}.\n${server.output}`);
  } finally {
    await server.stop();
  }
}

const whileLive = (name, use) =>
  whileServing(start('sh', ['-c', SITES[name].serve], inSite(name)), SITES[name].port, use);

/** Does each check in a tab that has seen nothing. Returns their number, and for each failed one the reason. */
async function read(name, startPage, names = Object.keys(SITES[name].checks)) {
  const { checks, deep } = SITES[name];
  const executablePath =
    process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath });
  const [waiting, failed] = [[...names], {}];
  async function work() {
    for (let check; (check = waiting.shift());) {
      const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      watchRequests(tab);
      await checks[check](tab, { start: startPage, deep }).catch((error) => {
        failed[check] = `${error.message.split('\n')[0]}, at ${tab.url()}`;
      });
      await tab.close();
    }
  }
  await Promise.all(Array.from({ length: TABS_AT_ONCE }, work)).finally(() => browser.close());
  return { total: names.length, failed };
}

/** Copies the live site into `scratch` with default options. The site is stopped by the time this returns. */
export async function copySite(name, scratch, command = BUILT_COMMAND) {
  const folder = path.join(scratch, 'copy');
  const env = { ...process.env, SITESIP_HOME: path.join(scratch, 'home') };
  const sitesip = (...args) => start(process.execPath, [command, ...args], { cwd: scratch, env });
  const { code, output } = await whileLive(name, async (url) => {
    const run = sitesip(`-T${folder}`, url);
    const limit = setTimeout(run.stop, COPY_LIMIT_MS);
    const [code] = await run.ended;
    clearTimeout(limit);
    await run.stop();
    return { code, output: run.output };
  });
  return {
    code,
    output,
    readServed: () =>
      whileServing(sitesip('serve', folder, `--port=${SERVE_PORT}`), SERVE_PORT, (url) => read(name, url)),
    async readFromDisk() {
      const file = /^Start page: (.*)$/m.exec(output)?.[1];
      assert(file, `The summary names no start page.\n${output}`);
      const names = FROM_DISK.filter((check) => check in SITES[name].checks);
      return read(name, pathToFileURL(path.resolve(scratch, file)).href, names);
    },
  };
}

export const readLive = (name) => whileLive(name, (url) => read(name, url));
