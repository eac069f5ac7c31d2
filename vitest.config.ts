import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,crawl}/**/*.test.ts'],
    setupFiles: ['test/support/environment.ts'],
    // Generous, since no test measures time: these only end a hang.
    testTimeout: 90_000,
    hookTimeout: 60_000,
    // Loading the engine anew for each file would take two minutes in all.
    isolate: false,
    maxWorkers: 2,
    minWorkers: 1,
  },
});
