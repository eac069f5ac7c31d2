import { defineConfig } from 'vitest/config';
import { PAGE_SCRIPTS_FOR_VITE } from './build/bundle/page-scripts.mjs';

export default defineConfig({
  plugins: [PAGE_SCRIPTS_FOR_VITE],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/real'],
    setupFiles: ['test/support/environment.ts'],
    // Generous, since no test measures time: these only end a hang.
    testTimeout: 90_000,
    hookTimeout: 60_000,

    // One more than the cores of a small machine, since many tests wait on a browser or a time-out.
    maxWorkers: 3,
    minWorkers: 1,
  },
});
