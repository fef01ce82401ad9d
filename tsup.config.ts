import { readFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { BANNER, MINIFYING, TARGET } from './scripts/lib/bundling.mjs';
import { embedding, wasmFile } from './scripts/steps/embed.mjs';

const bundle: Options = {
  format: ['esm', 'cjs'],
  platform: 'neutral',
  esbuildOptions(options) {
    Object.assign(options, MINIFYING);
  },
  banner: { js: BANNER },
};

const library: Options = {
  ...bundle,
  entry: ['src/index.ts'],
  // Made together, so that both entries share one declaration of each class.
  dts: { entry: ['src/index.ts', 'src/precompiled.ts'] },
};

/** Puts `contents` in the place of the generated module that holds the core. */
function withCore(contents: string): Options['esbuildPlugins'] {
  return [
    {
      name: 'replace-core',
      setup(build) {
        build.onLoad({ filter: /core-bytes\.ts$/ }, () => ({ contents, loader: 'ts' }));
      },
    },
  ];
}

const browser: Options = {
  ...bundle,
  format: 'esm',
  entry: { browser: 'src/index.ts' },
  esbuildPlugins: withCore(embedding(readFileSync(wasmFile), 'latin1')),
};

const precompiled: Options = {
  ...bundle,
  entry: ['src/precompiled.ts'],
  esbuildPlugins: withCore(embedding(undefined, 'latin1')),
};

const command: Options = {
  entry: { cli: 'src/cli/main.ts' },
  format: 'esm',
  platform: 'node',
  esbuildPlugins: [
    {
      // Bundling the library again would put a second copy of the core in the package.
      name: 'import-built-library',
      setup(build) {
        build.onResolve({ filter: /^pcre2js$|^(\.\.\/)+index\.js$/ }, () => ({
          path: './node/index.js',
          external: true,
        }));
      },
    },
  ],
};

export default defineConfig(
  [library, browser, precompiled, command].map((options) => ({
    target: TARGET,
    splitting: false,
    removeNodeProtocol: false,
    ...options,
  })),
);
