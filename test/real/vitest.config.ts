import { defineConfig } from 'vitest/config';
import { PAGE_SCRIPTS_FOR_VITE } from '../../build/bundle/page-scripts.mjs';
import { LONG_TESTS } from '../../build/long-tests.mjs';

export default defineConfig({
  plugins: [PAGE_SCRIPTS_FOR_VITE],
  test: {
    include: ['test/real/**/*.test.ts', ...LONG_TESTS],
    setupFiles: ['test/support/environment.ts'],
    testTimeout: 400_000,
    hookTimeout: 60_000,
    fileParallelism: false,
  },
});
