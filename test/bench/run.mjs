// npm run bench -- [names] [--tools=Sitesip,Wget2] [--rounds=7]. See docs/performance.md.
import '../../build/install.mjs';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { ensureDebianPackages } from '../../build/system/debian-packages.mjs';
import { TOOLS } from './measure.mjs';
import { startNginx } from './nginx.mjs';
import { WORK, compare } from './peers.mjs';
import { ALONE } from './scale.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tools: text(Object.keys(TOOLS).join()),
    rounds: text('7'),
    'slow-rounds': text('3'),
    isolated: { type: 'boolean' },
  },
});
const names = positionals.length > 0 ? positionals : [...Object.keys(WORK), 'scale', 'startup'];
const unknown = names.find((name) => !WORK[name] && !ALONE[name]);
if (unknown) throw new Error(`"${unknown}" is none of ${[...Object.keys(WORK), ...Object.keys(ALONE)].join(', ')}.`);

if (values.isolated) {
  execFileSync('/sbin/ip', ['link', 'set', 'lo', 'up']);
} else {
  ensureDebianPackages([
    'wget',
    'wget2',
    'httrack',
    'time',
    'iproute2',
    'libnginx-mod-http-echo',
    'python3.11-doc',
    'postgresql-doc-15',
  ]);
  execFileSync(process.execPath, ['build/build.mjs', 'cli'], { stdio: 'inherit' });
  // The manuals link to real hosts, which a namespace with loopback alone keeps every tool from reaching.
  const namespace = process.getuid() === 0 ? '-n' : '-rn';
  if (spawnSync('unshare', [namespace, 'true']).status === 0) {
    process.exit(spawnSync('unshare', [namespace, ...process.argv, '--isolated'], { stdio: 'inherit' }).status ?? 1);
  }
  console.log('No network namespace can be made here, so only their flags hold the tools to one server.');
}

const scratch = fs.mkdtempSync(`${os.tmpdir()}/sitesip-bench-`);
process.on('exit', () => execFileSync('rm', ['-rf', scratch]));
const tools = values.tools.split(',');
const settings = {
  scratch,
  tools,
  rounds: Number(values.rounds),
  slowRounds: Number(values['slow-rounds']),
  ...(await startNginx(scratch)),
};
console.log(`${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.version}\n`);

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const compared = names.filter((name) => WORK[name]);
const heads = ['work', ...tools, 'Sitesip ÷ Wget2', 'limit'];
if (compared.length > 0) [heads, heads.map(() => '---')].forEach(printRow);
for (const name of compared) printRow(compare(name, settings));
for (const name of names.filter((each) => ALONE[each])) console.log(`\n${await ALONE[name](settings)}`);
process.exit();
