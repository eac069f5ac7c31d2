import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { addToHistory, loadHistory } from '../../electron/setup/history';

let dir: string;
beforeEach(() => {
  dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-window-')));
  vi.stubEnv('SITESIP_HOME', dir);
});
afterEach(() => {
  vi.unstubAllEnvs();
  fs.rmSync(dir, { recursive: true });
});

test('the history has each address once, newest first, 15 at most and with no login', () => {
  for (let n = 1; n <= 16; n++) addToHistory([new URL(`http://a.test/${n}`)]);
  addToHistory([new URL('http://me:hush@a.test/5#top')]);
  const order = [5, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 4, 3, 2];
  expect(loadHistory()).toEqual({ urls: order.map((n) => `http://a.test/${n}`), warnings: [] });
});
