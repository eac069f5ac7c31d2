// Runs one command line with the system's Wget and with `sitesip wget`, each in a folder of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { COMMAND, scratchFolder } from './copy';

const [WGET, SITESIP] = [
  ['/usr/bin/env', 'wget'],
  [process.execPath, COMMAND, 'wget'],
];
export const LONG_AGO = new Date('2001-02-03T04:05:06Z');

/** Every entry below `folder`. Names and contents hold one byte to a character; a date shows only if it is old. */
function treeOf(folder, prefix = '', tree = {}) {
  for (const name of fs.readdirSync(Buffer.from(folder, 'latin1'), 'latin1')) {
    const file = Buffer.from(`${folder}/${name}`, 'latin1');
    const stats = fs.lstatSync(file);
    if (stats.isSymbolicLink()) tree[prefix + name] = `-> ${fs.readlinkSync(file)}`;
    else if (stats.isDirectory())
      treeOf(`${folder}/${name}`, `${prefix}${name}/`, Object.assign(tree, { [`${prefix}${name}/`]: '' }));
    else {
      const date = Date.now() - stats.mtimeMs > 3_600_000 ? ` @${stats.mtime.toISOString()}` : '';
      const mode = stats.mode & 0o100 ? ' executable' : '';
      tree[prefix + name] = fs.readFileSync(file, 'latin1') + date + mode;
    }
  }
  return tree;
}

/**
 * `line` is in the shell's notation, with `wget` for each call. `files` are there beforehand, each a content or
 * `[content, date]`. The folder is also the home folder.
 */
async function runLine(words, line, { files = {}, env = {} }) {
  const folder = scratchFolder();
  for (const [name, entry] of Object.entries(files)) {
    const [content, date] = Array.isArray(entry) ? entry : [entry];
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    if (date) fs.utimesSync(file, date, date);
  }
  const program = words.map((word) => `'${word}'`).join(' ');
  const script = `wget() { ${words === SITESIP ? 'PATH= ' : ''}${program} "$@"; }; ${line}`;
  const child = spawn('/bin/sh', ['-c', script], {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, SYSTEM_WGETRC: '/dev/null', LC_ALL: 'C.UTF-8', TZ: 'UTC', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('latin1').on('data', (text) => (output[name] += text));
  const [code] = await once(child, 'close');
  return { code, ...output, files: treeOf(folder), folder };
}

export const runSitesip = (line, setting = {}) => runLine(SITESIP, line, setting);

/** The two runs write their files in different seconds. */
const withoutFreshDates = (request) =>
  request.replace(/\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT/g, (date) =>
    Math.abs(Date.now() - Date.parse(date)) < 600_000 ? 'just now' : date,
  );

/** `takeRequests` gives what the server has been asked since it was last called. */
export async function runBoth(line, setting, takeRequests) {
  const results = [];
  for (const words of [WGET, SITESIP]) {
    const { code, stdout, files } = await runLine(words, line, setting);
    results.push({ code, stdout, files, requests: takeRequests().map(withoutFreshDates) });
  }
  const [wget, sitesip] = results;
  return { wget, sitesip };
}
