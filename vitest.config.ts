import { configDefaults, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need a browser and other hosts: see vitest.package.config.ts.
    exclude: [...configDefaults.exclude, 'test/package/**'],
    // Exhaustive and generated tests take seconds on a small machine.
    testTimeout: 60_000,
  },
});
