// A scratch folder, and the two ways to copy into it: the engine in this process, or the built command.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { startCrawl } from '../../electron/engine/crawl/start-crawl';
import { DEFAULTS } from '../../shared/options/schema';

export const COMMAND = path.resolve('dist/cli/sitesip.js');
export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-test-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function newCopy() {
  const scratch = scratchFolder();
  const folder = path.join(scratch, 'copy');
  const home = path.join(scratch, 'home');

  function start(urls, options = {}, extra = {}) {
    const events = [];
    const controller = new AbortController();
    const crawl = startCrawl({
      urls: [urls].flat(),
      options: { ...DEFAULTS, folder, ...options },
      signal: controller.signal,
      onEvent: (event) => events.push(event),
      ...extra,
    });
    return { ...crawl, events, stop: () => controller.abort() };
  }

  /** `through` is a program to run the command under, and `words` stand for the Node command. */
  function command(args, { input = '', env = {}, through = [], words = [process.execPath, COMMAND] } = {}) {
    const [program, ...rest] = [...through, ...words, ...args];
    const child = spawn(program, rest, {
      cwd: scratch,
      env: { ...process.env, HOME: scratch, SITESIP_HOME: home, ...env },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    child.stdin.on('error', () => {}).end(input);
    const done = new Promise((resolve, reject) =>
      child.on('error', reject).on('close', (code, signal) => resolve({ code: code ?? signal, ...output })),
    );
    return Object.assign(done, { child, output });
  }

  const files = () =>
    fs.existsSync(folder)
      ? fs
          .readdirSync(folder, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)))
          .filter((file) => !file.startsWith('.sitesip'))
          .sort()
      : [];

  return {
    scratch,
    folder,
    home,
    start,
    command,
    files,
    async run(urls, options?, extra?) {
      const { done, events } = start(urls, options, extra);
      return { ...(await done), events };
    },
    /** Serves the copy for the rest of the test. Gives its address, and the origin that this leads to. */
    async serve() {
      const { output } = command(['serve', folder]);
      const [front] = await until(() => /http:\S+/.exec(output.stdout));
      const start = (await fetch(front, { redirect: 'manual' })).headers.get('location');
      return { front, start, origin: start && new URL(start).origin };
    },
    fileUrl: (site, file) => pathToFileURL(path.join(folder, site.folder, file)).href,
    headless: (args, settings?) => command([`-T${folder}`, ...args], settings),
    path: (site, file = '') => path.join(folder, site.folder, file),
    read: (site, file) => fs.readFileSync(path.join(folder, site.folder, file), 'utf8'),
    filesOf: (site) =>
      files().flatMap((file) => (file.startsWith(`${site.folder}/`) ? file.slice(site.folder.length + 1) : [])),
    snapshot: () =>
      Object.fromEntries(files().map((file) => [file, fs.readFileSync(path.join(folder, file), 'latin1')])),
    write(name, content) {
      const file = path.join(scratch, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
      return file;
    },
  };
}
