import { expect, test } from 'vitest';
import { inSetupWords } from '../../../electron/main/settings/setup-words';
import { REASONS } from '../../../shared/reasons';

test('every remedy that names a flag names a field of Setup in the window', () => {
  for (const { remedy } of Object.values(REASONS).filter((reason) => reason.remedy)) {
    expect(inSetupWords(`(see ${remedy})`)).toMatch(/^\(see "[^"]+" in (Setup|Site settings)\)$/);
  }
  expect(inSetupWords('give --user and --password, or')).toBe('give "User" and "Password" in Setup, or');
  expect(inSetupWords('raise -D')).toBe('raise "Deepest level" in Site settings');
  const plain = 'http://a.test/--wait/-La (--unknown)';
  expect(inSetupWords(plain)).toBe(plain);
});
