import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ACTIONS } from '../../shared/actions';

test('the help names every key', () => {
  const help = fs.readFileSync(new URL('../../docs/window.md', import.meta.url), 'utf8');
  const keys = Object.values(ACTIONS).flatMap((action) => action.keys?.replace('CmdOrCtrl', 'Ctrl') ?? []);
  expect(keys.filter((key) => !help.includes(`\`${key}\``))).toEqual([]);
});
