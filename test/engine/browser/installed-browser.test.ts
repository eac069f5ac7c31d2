import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findBrowser } from '../../../electron/engine/browser/find-browser';
import { launchInstalledBrowser } from '../../../electron/engine/browser/installed-browser';
import { newCopy, scratchFolder } from '../../support/copy';

function script(lines) {
  const program = newCopy().write('browser', `#!/bin/sh\n${lines}`);
  fs.chmodSync(program, 0o755);
  return program;
}

/** The real browser, with a temporary folder of its own, and the id of its process. */
async function launch() {
  const [temporary, program] = [scratchFolder(), script(`echo $$ > "$0.pid"; exec '${findBrowser('')}' "$@"`)];
  vi.stubEnv('TMPDIR', temporary);
  const browser = await launchInstalledBrowser(program).finally(() => vi.unstubAllEnvs());
  onTestFinished(() => browser.close());
  return { browser, temporary, pid: Number(fs.readFileSync(`${program}.pid`, 'utf8')) };
}

const evaluate = async (tab, expression) =>
  (await tab.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true })).result.value;

test('every tab draws frames in its own window, long texts come whole, and nothing is left behind', async () => {
  const { browser, temporary } = await launch();
  const tabs = await Promise.all([1, 2, 3].map(() => browser.openTab()));
  const drawing = 'new Promise(requestAnimationFrame).then(() => document.visibilityState)';
  expect(await Promise.all(tabs.map((tab) => evaluate(tab, drawing)))).toEqual(['visible', 'visible', 'visible']);
  const windows = await Promise.all(tabs.map((tab) => tab.send('Browser.getWindowForTarget')));
  expect(new Set(windows.map(({ windowId }) => windowId)).size).toBe(3);
  const text = 'tea é 茶 🍵 \0 '.repeat(200_000);
  expect((await evaluate(tabs[0], JSON.stringify(text))) === text).toBe(true);
  await tabs[1].send('Page.enable');
  expect(await evaluate(tabs[1], 'confirm("Sure?")')).toBe(false);
  await expect(tabs[1].send('No.suchMethod')).rejects.toThrow('No.suchMethod');
  await browser.close();
  expect([browser.isOpen(), fs.readdirSync(temporary)]).toEqual([false, []]);
});

test('a crash ends the calls of its own tab, and the death of the browser those of all', async () => {
  const { browser, pid } = await launch();
  const [crashing, other] = await Promise.all([browser.openTab(), browser.openTab()]);
  await expect(crashing.send('Page.crash')).rejects.toThrow();
  await crashing.crashed;
  expect(await evaluate(other, '1 + 1')).toBe(2);
  const waiting = evaluate(other, 'new Promise(() => {})');
  process.kill(pid, 'SIGKILL');
  await expect(waiting).rejects.toThrow('the browser has ended');
  await other.crashed;
  await expect(browser.openTab()).rejects.toThrow('the browser has ended');
});

test.each([
  ['exit 3', 'it ended with the code 3'],
  [
    'echo "error while loading shared libraries: libnss3.so" >&2; exit 127',
    'error while loading shared libraries: libnss3.so',
  ],
  ['echo "No usable sandbox!" >&2; exit 1', 'name it with --browser'],
  ["printf 'hello\\0' >&4; sleep 600", 'it does not speak the DevTools protocol'],
])('a program that does %j is named with the cause', async (lines, cause) => {
  const program = script(lines);
  await expect(launchInstalledBrowser(program)).rejects.toThrow(
    new RegExp(`${program} could not be started: .*${cause}`),
  );
});

test('a program that may not be run is named with the cause', async () => {
  const program = path.join(scratchFolder(), 'browser');
  fs.writeFileSync(program, '');
  await expect(launchInstalledBrowser(program)).rejects.toThrow(/could not be started: .*EACCES/);
});
