// The package as npm installs it, far from this checkout. npm takes what it can from its cache.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { newCopy, scratchFolder } from './copy';
import { linking, startSite } from './site';

const SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', '.gitignore', 'README.md', 'LICENSE'];
const SOURCE_FOLDERS = ['build', 'docs', 'electron', 'renderer', 'shared'];
export const INSTALL_MS = 400_000;

export async function run(cwd, program, ...args) {
  // Not what `npm test` tells its scripts about this project, and no compiler.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package|lifecycle)/.test(name),
  );
  const npmSettings = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
  const env = { ...Object.fromEntries(inherited), ...npmSettings, CC: 'false', CXX: 'false' };
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

export function sourceTree() {
  const folder = scratchFolder();
  for (const name of [...SOURCES, ...SOURCE_FOLDERS]) fs.cpSync(name, path.join(folder, name), { recursive: true });
  return folder;
}

export async function expectToWork(source) {
  const [site, user] = [await startSite({ '/': linking('a.html'), '/a.html': 'A' }), newCopy()];
  user.write('package.json', '{}');
  await run(user.scratch, 'npm', 'install', source);
  const installed = Object.keys(
    JSON.parse(fs.readFileSync(path.join(user.scratch, 'package-lock.json'), 'utf8')).packages,
  );
  expect(installed.filter((name) => /electron|react|typescript|esbuild|node-gyp$/.test(name))).toEqual([]);
  const words = [path.join(user.scratch, 'node_modules/.bin/sitesip')];
  expect(await user.headless([site.url()], { words })).toMatchObject({ code: 0, stderr: '' });
  expect(user.filesOf(site)).toEqual(['a.html', 'index.html']);
  expect((await user.command(['export', 'copy', '--to=out'], { words })).code).toBe(0);
  const program = user.write(
    'use.mjs',
    `import { get } from 'sitesip'; console.log((await get('${site.url('/a.html')}')).text());`,
  );
  expect((await user.command([program], { words: [process.execPath] })).stdout).toBe('A\n');
}
