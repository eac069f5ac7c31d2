import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { folderToOpen, pageToOpen } from '../../../electron/main/window/safe-paths';

let dir: string;
beforeEach(() => {
  dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-window-')));
  vi.stubEnv('SITESIP_HOME', dir);
});
afterEach(() => {
  vi.unstubAllEnvs();
  fs.rmSync(dir, { recursive: true });
});

function write(name: string): string {
  const file = path.join(dir, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, '');
  return file;
}

describe('what goes to the operating system', () => {
  const copyWith = (...files: (string | null)[]) => ({
    folder: path.join(dir, 'copy'),
    starts: files.map((file) => ({ url: 'http://a.test/', file })),
  });

  test('is the first start file that is HTML', () => {
    const page = write('copy/a.test/index.html');
    expect(pageToOpen(copyWith(null, write('copy/a.test/setup.exe'), page))).toBe(page);
  });

  test('is never a program, a missing file or a file outside the copy', () => {
    const program = write('copy/run.sh');
    fs.symlinkSync(program, path.join(dir, 'copy/link.html'));
    const files = [program, path.join(dir, 'copy/link.html'), path.join(dir, 'copy/gone.html'), write('copy2/a.html')];
    expect(pageToOpen(copyWith(...files))).toBeUndefined();
  });

  test('is the folder only while that is a plain folder', () => {
    expect(folderToOpen({ folder: dir, starts: [] })).toBe(dir);
    expect(folderToOpen({ folder: write('file'), starts: [] })).toBeUndefined();
    expect(folderToOpen({ folder: path.dirname(write('Thing.app/x')), starts: [] })).toBeUndefined();
  });
});
