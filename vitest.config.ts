import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/real'],
    setupFiles: ['test/support/environment.ts'],
    // Generous, since no test measures time: these only end a hang.
    testTimeout: 90_000,
    hookTimeout: 60_000,

    maxWorkers: 2,
    minWorkers: 1,
  },
});
