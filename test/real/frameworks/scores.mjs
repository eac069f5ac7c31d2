// Prints how many of a reader's checks pass on each site: live, in its served copy, and in its copy from disk.
//
//   node test/real/frameworks/scores.mjs [options] [site]…
//
//   --command=FILE  the sitesip.js that copies and serves; by default the one in dist/
//   --only=LIST     some of live,served,disk
//   --keep=DIR      leave each copy in DIR/<site>/copy
//   --why           print each copy's summary, and why each check failed
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fail, run } from '../../../build/project.mjs';
import { build, install } from './cache.mjs';
import { BUILT_COMMAND, copySite, readLive } from './judge.mjs';
import { SITES } from './sites.mjs';

const FACES = ['live', 'served', 'disk'];
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    command: { type: 'string', default: BUILT_COMMAND },
    only: { type: 'string', default: FACES.join() },
    keep: { type: 'string' },
    why: { type: 'boolean' },
    isolated: { type: 'boolean' },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(SITES);
const faces = options.only.split(',');
if (!names.every((name) => name in SITES)) fail(`The sites are: ${Object.keys(SITES).join(' ')}`);
if (!faces.every((face) => FACES.includes(face))) fail(`--only takes some of ${FACES.join()}`);

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
const explain = (text) => options.why && console.error(text);

/** The results for one site, in the order of `faces`, and the exit code of its copy. */
async function measure(name, scratch) {
  await build(name);
  const copy = faces.some((face) => face !== 'live') && (await copySite(name, scratch, path.resolve(options.command)));
  if (copy) explain(copy.output);
  const readers = { live: () => readLive(name), served: copy.readServed, disk: copy.readFromDisk };
  const results = [];
  for (const face of faces) {
    results.push(await readers[face]());
    for (const [check, reason] of Object.entries(results.at(-1).failed))
      explain(`${name}, ${face}, ${check}: ${reason}`);
  }
  return { results, code: copy.code };
}

function score(results) {
  const total = results.reduce((sum, result) => sum + result.total, 0);
  return `${total - results.flatMap(({ failed }) => Object.keys(failed)).length}/${total}`;
}

function cell(result) {
  const failed = Object.keys(result.failed).sort();
  return failed.length > 0 ? `${score([result])} (not ${failed.join(', ')})` : score([result]);
}

async function printTable() {
  row(['site', ...faces]);
  row(['---', ...faces.map(() => '---')]);
  const all = [];
  for (const name of names) {
    const scratch = options.keep
      ? path.resolve(options.keep, name)
      : fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-scores-'));
    if (options.keep && fs.existsSync(scratch)) fail(`${scratch} is there already.`);
    fs.mkdirSync(scratch, { recursive: true });
    try {
      const { results, code = 0 } = await measure(name, scratch);
      row([code === 0 ? name : `${name} (exit code ${code})`, ...results.map(cell)]);
      all.push(results);
    } finally {
      if (!options.keep) fs.rmSync(scratch, { recursive: true, force: true });
    }
  }
  row(['all', ...faces.map((_, column) => score(all.map((results) => results[column])))]);
}

if (options.isolated) {
  // An exit, unlike a signal, stops the servers.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  await printTable();
} else {
  for (const name of names) install(name);
  const again = [process.execPath, import.meta.filename, '--isolated', ...process.argv.slice(2)];
  run('sh', [path.join(import.meta.dirname, 'loopback.sh'), ...again], { cwd: process.cwd() });
}
