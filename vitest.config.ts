import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Exhaustive and generated tests take seconds on a small machine.
    testTimeout: 60_000,
  },
});
