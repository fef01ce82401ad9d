import { defineConfig, type Options } from 'tsup';

const library: Options = {
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  dts: true,
  banner: { js: '/*! pcre2js, BSD-3-Clause. Contains PCRE2: see PCRE2-LICENCE.md in the package. */' },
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
          path: './index.js',
          external: true,
        }));
      },
    },
  ],
};

export default defineConfig(
  [library, command].map((options) => ({
    target: 'es2022',
    splitting: false,
    removeNodeProtocol: false,
    ...options,
  })),
);
