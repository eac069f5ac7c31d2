// Installs and builds each site once, in the temporary folder. A stamp holds the hash of what each step was made from.
import { execFile, execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { SITES } from './sites.mjs';

const KEPT_BETWEEN_BUILDS = ['node_modules', 'package-lock.json', '.installed'];

const here = (...parts) => path.join(import.meta.dirname, ...parts);
const folderOf = (name) => path.join(os.tmpdir(), 'sitesip-frameworks', name);
const hashOf = (parts) =>
  parts.reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256')).digest('hex');
const isStamped = (stamp, hash) => fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === hash;

/** The options with which a site's own commands are started. */
export function inSite(name) {
  const cwd = folderOf(name);
  // Vitest's variables would turn a tool's build into one for tests.
  const inherited = Object.entries(process.env).filter(
    ([key]) => !/^(VITEST.*|NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL)$/.test(key),
  );
  const env = {
    ...Object.fromEntries(inherited),
    ...Object.fromEntries(['NEXT', 'ASTRO', 'NUXT'].map((tool) => [`${tool}_TELEMETRY_DISABLED`, '1'])),
    NO_UPDATE_NOTIFIER: '1',
    PATH: [path.join(cwd, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
    PORT: String(SITES[name].port),
  };
  return { cwd, env };
}

/** Each file of a site with its source. The site's own files win over those that it takes. */
function sourcesOf(name) {
  const sources = new Map();
  for (const [to, from] of [...Object.entries(SITES[name].takes), ['.', `sites/${name}`]]) {
    const files = fs.statSync(here(from)).isFile() ? [''] : fs.readdirSync(here(from), { recursive: true }).sort();
    for (const file of files)
      if (fs.statSync(here(from, file)).isFile()) sources.set(path.join(to, file), here(from, file));
  }
  return [...sources];
}

/** The one step that needs the network. No package's own install script is run. */
export function install(name) {
  const manifest = here('sites', name, 'package.json');
  if (!fs.existsSync(manifest)) return;
  const cwd = folderOf(name);
  const [stamp, hash] = [path.join(cwd, '.installed'), hashOf([fs.readFileSync(manifest)])];
  if (isStamped(stamp, hash)) return;
  console.error(`Installing the packages of the ${name} site…`);
  fs.rmSync(cwd, { recursive: true, force: true });
  fs.cpSync(manifest, path.join(cwd, 'package.json'));
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd, stdio: ['ignore', 2, 2] });
  fs.writeFileSync(stamp, hash);
}

export async function build(name) {
  const [folder, sources, command] = [folderOf(name), sourcesOf(name), SITES[name].build];
  const stamp = path.join(folder, '.built');
  const hash = hashOf([command, ...sources.flatMap(([file, source]) => [file, fs.readFileSync(source)])]);
  if (isStamped(stamp, hash)) return;
  fs.mkdirSync(folder, { recursive: true });
  for (const entry of fs.readdirSync(folder)) {
    if (!KEPT_BETWEEN_BUILDS.includes(entry)) fs.rmSync(path.join(folder, entry), { recursive: true });
  }
  for (const [file, source] of sources) fs.cpSync(source, path.join(folder, file));
  await promisify(execFile)('sh', ['-c', command], inSite(name)).catch(({ stdout, stderr }) => {
    throw new Error(`The ${name} site was not built.\n${stdout}${stderr}`);
  });
  fs.writeFileSync(stamp, hash);
}
