import fs from 'node:fs';
import { expect, test } from 'vitest';
import { launchInstalledBrowser } from '../../../electron/engine/browser/installed-browser';
import { newCopy } from '../../support/copy';

test('every feature that Playwright turns off stays off', async () => {
  const program = newCopy().write('browser', '#!/bin/sh\necho "$@" > "$0.switches"');
  fs.chmodSync(program, 0o755);
  await expect(launchInstalledBrowser(program)).rejects.toThrow('could not be started');
  const lists = fs.readFileSync(`${program}.switches`, 'utf8').match(/(?<=--disable-features=)\S+/g);
  const [its, heeded] = lists.map((list) => list.split(','));
  expect(heeded).toEqual(expect.arrayContaining(its));
});
