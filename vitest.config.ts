import { configDefaults, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

/** PCRE2's own tests once more on the JIT, after a file in test/conformance/setups has changed how it works. */
const conformance = (setup: string, env: Record<string, string>): TestProjectInlineConfiguration => ({
  extends: true,
  test: {
    name: setup,
    include: ['test/conformance/*.test.ts'],
    env: { CONFORMANCE_ENGINE: 'jit', ...env },
    setupFiles: [`test/conformance/setups/${setup}.ts`],
  },
});

/** The others are about Unicode's tables, or about matchers that have no generated code. */
const FILES_OF_PATTERNS = { CONFORMANCE_WIDTH: '16', CONFORMANCE_FILES: '1,2,4,5,12' };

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
      conformance('small-functions', FILES_OF_PATTERNS),
      conformance('in-place', FILES_OF_PATTERNS),
      conformance('small-pieces', FILES_OF_PATTERNS),
      conformance('saved-code', {
        ...FILES_OF_PATTERNS,
        CONFORMANCE_WIDTH: '16,8',
        CONFORMANCE_8_BIT_FILES: '4',
      }),
    ],
  },
});
