import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { loadSetup, saveSetup } from '../../electron/setup/setup-file';
import { DEFAULTS } from '../../shared/options/schema';
import { scratchFolder } from '../support/copy';

const inHome = (name) => path.join(process.env.SITESIP_HOME, name);
beforeEach(() => void (process.env.SITESIP_HOME = scratchFolder()));

test('the setup comes back, with its passwords apart in a file that only the user can read', () => {
  const options = {
    ...DEFAULTS,
    maxDepth: 4,
    servers: [{ baseUrl: 'https://a.org/x', user: 'me', password: 'hunter2' }],
  };
  saveSetup({ ...options, proxy: 'http://pat:p%40ss@proxy.test:3128' });
  expect(loadSetup()).toEqual({
    options: { ...options, proxy: 'http://proxy.test:3128', proxyUser: 'pat', proxyPassword: 'p@ss' },
    warnings: [],
  });
  expect(fs.readFileSync(inHome('setup.json'), 'utf8')).not.toMatch(/hunter2|p(@|%40)ss/);
  expect(fs.statSync(inHome('passwords.json')).mode & 0o777).toBe(0o600);
  saveSetup(DEFAULTS);
  expect(fs.readdirSync(inHome(''))).toEqual(['setup.json']);
});

test.each([
  ['{"version": 1, "opt', 'not valid JSON'],
  ['[]', 'lacks a "version"'],
  ['{"version": 1, "options": {"maxDepth": "deep"}}', '"maxDepth" takes a whole number'],
])('the damaged setup %s is kept aside, each time', (text, cause) => {
  for (const aside of ['setup.json.damaged', 'setup.json.damaged-2']) {
    fs.writeFileSync(inHome('setup.json'), text);
    expect(loadSetup()).toEqual({ options: DEFAULTS, warnings: [expect.stringContaining(cause)] });
    saveSetup(DEFAULTS);
    expect(fs.readFileSync(inHome(aside), 'utf8')).toBe(text);
  }
});

test('a setup saved by Notepad as UTF-16 is read', () => {
  fs.writeFileSync(inHome('setup.json'), '\ufeff{"version": 1,\r\n"options": {"folder": "Bücher"}}', 'utf16le');
  expect(loadSetup().options.folder).toBe('Bücher');
});

test('an unknown option is named, and survives a save', () => {
  fs.writeFileSync(inHome('setup.json'), '{"version": 1, "options": {"later": 1}}');
  expect(loadSetup().warnings).toEqual([expect.stringContaining('unknown options: later')]);
  saveSetup({ ...DEFAULTS, tries: 2 });
  expect(JSON.parse(fs.readFileSync(inHome('setup.json'), 'utf8')).options).toEqual({ later: 1, tries: 2 });
});

test('a setup from a newer version is refused untouched', () => {
  const text = '{"version": 99, "options": {"maxDepth": "other"}}';
  fs.writeFileSync(inHome('setup.json'), text);
  expect(loadSetup).toThrow('newer Sitesip');
  expect(() => saveSetup(DEFAULTS)).toThrow('newer Sitesip');
  expect(fs.readFileSync(inHome('setup.json'), 'utf8')).toBe(text);
});
