// npm run bench -- [names] [--tools=Sitesip,Wget2] [--rounds=7] [--desktop]. See docs/performance.md.
import '../../build/install.mjs';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { findRuntime } from '../../build/runtime.mjs';
import { SERVER_PACKAGES, WINDOW_PACKAGES, ensureDebianPackages } from '../../build/system/debian-packages.mjs';
import { withDisplay } from '../../build/system/display.mjs';
import { buildDocusaurus } from './browser-check.mjs';
import { compareDesktop } from './desktop.mjs';
import { TOOLS } from './measure.mjs';
import { startNginx } from './nginx.mjs';
import { compare } from './peers.mjs';
import { ALONE } from './scale.mjs';
import { WORK } from './works.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tools: text(Object.keys(TOOLS).join()),
    rounds: text('7'),
    'slow-rounds': text('3'),
    desktop: { type: 'boolean' },
    isolated: { type: 'boolean' },
  },
});
const names = positionals.length > 0 ? positionals : [...Object.keys(WORK), 'scale', 'startup'];
const unknown = names.find((name) => !WORK[name] && !ALONE[name]);
if (unknown) throw new Error(`"${unknown}" is none of ${[...Object.keys(WORK), ...Object.keys(ALONE)].join(', ')}.`);

if (values.isolated) {
  execFileSync('/sbin/ip', ['link', 'set', 'lo', 'up']);
} else {
  const usesBrowser = names.some((name) => /-check$|^render$/.test(name));
  ensureDebianPackages([
    'wget',
    'wget2',
    'httrack',
    'time',
    'iproute2',
    'libnginx-mod-http-echo',
    'python3.11-doc',
    'postgresql-doc-15',
    'python3',
    ...(names.some((name) => WORK[name]?.isApplication) ? SERVER_PACKAGES : []),
    ...(usesBrowser ? ['chromium', ...WINDOW_PACKAGES] : []),
    ...(values.desktop ? [...WINDOW_PACKAGES, 'xvfb', 'xauth'] : []),
  ]);
  if (names.includes('docusaurus-check')) buildDocusaurus();
  // Electron may have to be fetched, which the namespace would not allow.
  if (usesBrowser) await findRuntime();
  if (values.desktop) execFileSync(process.execPath, ['build/package.mjs'], { stdio: ['ignore', 2, 2] });
  execFileSync(process.execPath, ['build/build.mjs', 'cli'], { stdio: 'inherit' });
  // The manuals link to real hosts, which a namespace with loopback alone keeps every tool from reaching.
  const namespace = process.getuid() === 0 ? '-n' : '-rn';
  if (spawnSync('unshare', [namespace, 'true']).status === 0) {
    const args = [...process.argv.slice(1), '--isolated'];
    const command = values.desktop ? withDisplay(args).flat() : [process.execPath, ...args];
    process.exit(spawnSync('unshare', [namespace, ...command], { stdio: 'inherit' }).status ?? 1);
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
  isIsolated: values.isolated,
  ...(await startNginx(scratch, values.isolated)),
};
console.log(`${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.version}\n`);

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const compared = names.filter((name) => WORK[name]);
const heads = values.desktop
  ? ['work', 'Node command', 'packaged command', 'window', 'limit']
  : ['work', ...tools, 'Sitesip ÷ Wget2', 'limit'];
if (compared.length > 0) [heads, heads.map(() => '---')].forEach(printRow);
for (const name of compared) printRow(await (values.desktop ? compareDesktop : compare)(name, settings));
for (const name of names.filter((each) => ALONE[each])) console.log(`\n${await ALONE[name](settings)}`);
process.exit();
