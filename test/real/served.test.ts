// Real server software, read in a browser once the server's part is over.
import { expect, test } from 'vitest';
import { useTabs } from '../support/browser';
import { newCopy } from '../support/copy';
import { startServer } from './server';

const open = useTabs();

test("MediaWiki's folded text can be read from disk, and unfolded when served", async () => {
  const [wiki, copy] = [await startServer('mediawiki'), newCopy()];
  const { code, stdout } = await copy.headless(['-L-', wiki.url('/wiki/Tea_3')]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('The search, which runs on a server')]);
  const fromDisk = await open(`file://${/^Start page: (.*)/m.exec(stdout)[1]}`);
  await fromDisk.getByText('More of them.').waitFor();

  const served = await open((await copy.serve()).start);
  // The second time, the wiki's script would ask for other modules than it did in the check.
  await served.waitForTimeout(3000);
  await served.reload();
  await served.getByText('Expand').waitFor();
  expect(await served.getByText('More of them.').isVisible()).toBe(false);
  await served.getByText('Expand').click();
  await served.getByText('More of them.').waitFor();
});
