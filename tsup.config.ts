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
  // Made together, so that the entries share one declaration of each class.
  dts: { entry: { index: 'src/index.ts', precompiled: 'src/precompiled.ts', glob: 'src/glob/index.ts' } },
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

/** Bundling the library again would put a second copy of the core, and of the error classes, in the package. */
function withLibraryAt(path: string): Options['esbuildPlugins'] {
  return [
    {
      name: 'import-built-library',
      setup(build) {
        const filter = /^pcre2js$|^(\.\.\/)+(index|core\/errors)\.js$/;
        build.onResolve({ filter }, () => ({ path, external: true }));
      },
    },
  ];
}

const command: Options = {
  entry: { cli: 'src/cli/main.ts' },
  format: 'esm',
  platform: 'node',
  esbuildPlugins: withLibraryAt('./node/index.js'),
};

const glob: Options = {
  entry: { glob: 'src/glob/index.ts' },
  format: ['esm', 'cjs'],
  platform: 'node',
  // By its name, so that each host gets the copy that the program itself imports.
  esbuildPlugins: withLibraryAt('pcre2js'),
};

export default defineConfig(
  [library, browser, precompiled, command, glob].map((options) => ({
    target: TARGET,
    splitting: false,
    removeNodeProtocol: false,
    ...options,
  })),
);
