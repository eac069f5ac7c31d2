import { expect, test } from 'vitest';
import { splitArguments } from '../../../electron/main/app/electron-switches';
import { OPTIONS } from '../../../shared/options/schema';

test("no flag of Sitesip's is taken for a switch of Chromium's", () => {
  const own = Object.values(OPTIONS).flatMap(({ flag }) => (flag ? [`--${flag}=x`, `--no-${flag}`] : []));
  const switches = ['--no-sandbox', '--inspect=0', '--remote-debugging-port=0'];
  expect(splitArguments([...switches, ...own])).toEqual({ switches, own });
});
