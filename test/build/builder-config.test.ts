import { Arch } from 'electron-builder';
import { expect, test } from 'vitest';
import { BUILDER_CONFIG } from '../../build/builder-config.mjs';

test("a package for another system is refused, since it would get this one's native modules", () => {
  const other = { electronPlatformName: process.platform === 'win32' ? 'linux' : 'win32', arch: Arch.x64 };
  expect(() => BUILDER_CONFIG.beforePack(other)).toThrow('must be built there');
});
