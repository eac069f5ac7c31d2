import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { splitArguments } from '../../electron/main/app/electron-switches';
import { folderToOpen, pageToOpen } from '../../electron/main/window/safe-paths';
import { addToHistory, loadHistory } from '../../electron/setup/history';
import { ACTIONS } from '../../shared/actions';
import { OPTIONS } from '../../shared/options/schema';
import { MAX_LOG_LINES, appendLines, type TimedLine } from '../../shared/window-state';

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

test('the history has each address once, newest first, 15 at most and with no login', () => {
  for (let n = 1; n <= 16; n++) addToHistory([new URL(`http://a.test/${n}`)]);
  addToHistory([new URL('http://me:hush@a.test/5#top')]);
  const order = [5, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 4, 3, 2];
  expect(loadHistory()).toEqual({ urls: order.map((n) => `http://a.test/${n}`), warnings: [] });
});

test("no flag of Sitesip's is taken for a switch of Chromium's", () => {
  const own = Object.values(OPTIONS).flatMap(({ flag }) => (flag ? [`--${flag}=x`, `--no-${flag}`] : []));
  const switches = ['--no-sandbox', '--inspect=0', '--remote-debugging-port=0'];
  expect(splitArguments([...switches, ...own])).toEqual({ switches, own });
});

test('a full log forgets its oldest lines', () => {
  const line = (timeMs: number): TimedLine => ({ level: 'normal', text: '', timeMs });
  const log = Array.from({ length: MAX_LOG_LINES }, (_, n) => line(n));
  appendLines(log, [line(-1)]);
  expect([log.length, log[0], log.at(-1)]).toEqual([MAX_LOG_LINES, line(1), line(-1)]);
});

test('the help names every key', () => {
  const help = fs.readFileSync(new URL('../../docs/window.md', import.meta.url), 'utf8');
  const keys = Object.values(ACTIONS).flatMap((action) => action.keys?.replace('CmdOrCtrl', 'Ctrl') ?? []);
  expect(keys.filter((key) => !help.includes(`\`${key}\``))).toEqual([]);
});
