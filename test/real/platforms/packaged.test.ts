// The package of the system that this runs on, and the Node command. It needs nothing of Linux's, so that CI can run it anywhere.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { COMMAND, newCopy } from '../../support/copy';
import { linking, running, startSite } from '../../support/site';

const ARCH = process.arch === 'x64' ? '' : `-${process.arch}`;
const PACKAGED = path.resolve(
  'dist',
  {
    linux: `linux${ARCH}-unpacked/sitesip`,
    win32: `win${ARCH}-unpacked/bin/sitesip.exe`,
    darwin: `mac${ARCH}/Sitesip.app/Contents/MacOS/Sitesip`,
  }[process.platform],
);

beforeAll(() => void execFileSync(process.execPath, ['build/package.mjs']), 400_000);

describe.each([
  ['the package', [PACKAGED]],
  ['the Node command', [process.execPath, COMMAND]],
])('%s', (_name, words) => {
  test('copies with a flag after the URL, and updates from standard input', async () => {
    const [site, user] = [await startSite({ '/': linking('aux.txt', 'é.html'), '*': 'Tea' }), newCopy()];
    expect((await user.headless([site.url(), '-Ls'], { words })).code).toBe(0);
    site.pages['/aux.txt'] = 'Coffee';
    const { stdout } = await user.headless(['@-', '-Ls'], { words, input: site.url() });
    expect(stdout).toContain('1 changed, 2 unchanged');
    expect(user.read(site, 'aux_.txt')).toBe('Coffee');
  });

  test('renders a page', async () => {
    const [site, user] = [await startSite({ '/': running('document.write(6 * 7)') }), newCopy()];
    expect((await user.headless([site.url(), '--render'], { words })).code).toBe(0);
    expect(user.read(site, 'index.html')).toContain('42');
  });

  test('gives its exit codes', async () => {
    const user = newCopy();
    expect((await user.command(['--no-such-flag'], { words })).code).toBe(1);
    expect((await user.command(['@missing.txt'], { words })).code).toBe(2);
  });
});
