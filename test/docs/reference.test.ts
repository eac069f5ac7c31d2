import fs from 'node:fs';
import { expect, test } from 'vitest';
import { REASONS } from '../../shared/reasons';
import { optionsPage } from '../support/options-page';

test('docs/options.md is current; "npx vitest run docs -u" writes it', async () => {
  await expect(optionsPage()).toMatchFileSnapshot('../../docs/options.md');
});

test('docs/scripting.md names every reason for leaving a URL out', () => {
  const page = fs.readFileSync('docs/scripting.md', 'utf8');
  expect(Object.keys(REASONS).filter((reason) => !page.includes(`\`${reason}\``))).toEqual([]);
});
