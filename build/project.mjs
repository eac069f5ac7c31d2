// What every build script needs. It imports only Node's own modules, since it runs before anything is installed.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.dirname(import.meta.dirname);
export const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'sitesip');

/** @param {string[]} parts */
export const inProject = (...parts) => path.join(ROOT, ...parts);

/** @param {string} file */
export const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/**
 * Standard output belongs to the program, whose `--json` may be piped.
 * @param {string} message
 */
export const say = (message) => console.error(message);

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  say(message);
  process.exit(1);
}

/**
 * Runs a program in the project's folder, and ends this script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (status !== 0) fail(`"${[command, ...args].join(' ')}" failed${error ? `: ${error.message}` : ''}.`);
}

/**
 * Runs programs at the same time, and ends this script if any fails. The first prints as it goes, and the others after it.
 * @param {[string, string[]][]} commands
 */
export async function runTogether(commands) {
  const runs = commands.map(async ([command, args], index) => {
    const child = spawn(command, args, { cwd: ROOT, stdio: index === 0 ? 'inherit' : ['ignore', 'pipe', 'pipe'] });
    let printed = '';
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text) => (printed += text));
    const [status] = await once(child, 'close');
    return { line: [command, ...args].join(' '), status, printed };
  });
  const ended = await Promise.all(runs);
  await new Promise((resolve) => process.stdout.write(ended.map(({ printed }) => printed).join(''), resolve));
  const failed = ended.find(({ status }) => status !== 0);
  if (failed) fail(`"${failed.line}" failed.`);
}

/**
 * Runs npm, leaving standard input and output to the program.
 * @param {string[]} args plain words: on Windows they pass through a shell, because npm is a batch file there
 * @param {string} [cwd]
 */
export const npm = (args, cwd = ROOT) =>
  run('npm', args, { cwd, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
