import { defineConfig } from 'vitest/config';
import { PAGE_SCRIPTS_FOR_VITE } from './build/bundle/page-scripts.mjs';
import { LONG_TESTS } from './build/long-tests.mjs';

export default defineConfig({
  plugins: [PAGE_SCRIPTS_FOR_VITE],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/real', ...LONG_TESTS],
    setupFiles: ['test/support/environment.ts'],
    // Generous, since no test measures time: these only end a hang.
    testTimeout: 90_000,
    hookTimeout: 60_000,

    // More would starve the window's tests, which run meanwhile and take longest.
    maxWorkers: 2,
    minWorkers: 1,
  },
});
