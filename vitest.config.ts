import { configDefaults, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Exhaustive and generated tests take seconds on a small machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'all',
          include: ['test/**/*.test.ts'],
          // These need a browser and other hosts: see vitest.package.config.ts.
          exclude: [...configDefaults.exclude, 'test/package/**'],
        },
      },
      {
        extends: true,
        test: {
          name: 'small windows',
          include: [
            'test/conformance/*.test.ts',
            'test/api/{against-regexp,cases,search,substitute}.test.ts',
            'test/lookbehind/*.test.ts',
            'test/ecmascript/{dialect,generated}.test.ts',
          ],
          // Windows on bytes differ from those on strings only in UTF-8.
          env: { CONFORMANCE_8_BIT_FILES: '4 10' },
          setupFiles: ['test/small-windows.setup.ts'],
        },
      },
    ],
  },
});
