import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { defineConfig, type Options } from 'tsup';
import {
  findParts,
  LATE_EPILOGUE,
  LATE_PROLOGUE,
  loadingLate,
  sharing,
} from './scripts/bundles/late-parts.js';
import { commonJs, findExports, importing, quoted, replacing } from './scripts/bundles/plugins.js';
import { embedding, wasmFile } from './scripts/steps/embed.mjs';
import { labelOfBuild } from './scripts/steps/package.mjs';

const BANNER = '/*! pcre2js, BSD-3-Clause. Contains PCRE2: see PCRE2-LICENCE.md in the package. */';

const COMMON: Options = {
  target: 'es2022',
  platform: 'neutral',
  splitting: false,
  removeNodeProtocol: false,
  silent: true,
};

/** Names stay, for classes and stack traces. Lines stay short, as Node prints the one that threw. */
const LIBRARY: Options = {
  ...COMMON,
  format: 'esm',
  minifyWhitespace: true,
  minifySyntax: true,
  banner: { js: BANNER },
  define: { PCRE2JS_BUILD: JSON.stringify(labelOfBuild()) },
  esbuildOptions: (options) => void (options.lineLimit = 400),
};

const CLIENT: Options = { ...COMMON, platform: 'node', format: 'esm' };
const FOR_NODE: Options = { ...LIBRARY, platform: 'node', outDir: 'dist/node' };

/** Puts `core` in the generated module that holds it, as a character for each byte. */
const withCore = (core: Buffer | undefined): Plugin =>
  replacing(/core-bytes\.ts$/, embedding(core, 'latin1'));

/** Leaves compiling the core to the platform. Its bundler finds the file by this import. */
const withCoreFrom = (path: string): Plugin[] => [
  replacing(/core[\\/]binary\.ts$/, `import core from '${path}'; export const coreBinary = () => core;`),
  importing(/\.wasm\b/, path),
];

const reexporting = (path: string): Plugin[] => [
  replacing(/binary\.ts$/, `export { default } from '${path}';`),
  importing(/\.wasm\b/, path),
];

/** Bundling the library again would put a second copy of the core, and of the error classes, in the package. */
const withLibraryAt = (path: string): Plugin =>
  importing(/^pcre2js$|^(\.\.\/)+(index|core\/errors)\.js$/, path);

const [INDEX, PRECOMPILED, GLOB, BINARY] = ['index', 'precompiled', 'glob/index', 'core/binary'].map(
  (name) => `src/${name}.ts`,
);

export default defineConfig(async (): Promise<Options[]> => {
  const [exportsOf, parts] = await Promise.all([
    findExports([INDEX, PRECOMPILED, BINARY], true),
    findParts(),
  ]);
  const asCommonJs = (name: string, root: string, ...plugins: Plugin[]): Options =>
    commonJs(name, quoted(root), exportsOf(root), plugins);
  const reexports = `export { ${exportsOf(INDEX).join()} } from './index.cjs';`;
  return [
    { ...LIBRARY, entry: [INDEX] },
    { ...LIBRARY, ...asCommonJs('index', INDEX) },
    { ...LIBRARY, entry: { browser: INDEX }, esbuildPlugins: [withCore(readFileSync(wasmFile))] },
    { ...LIBRARY, entry: { workerd: INDEX }, esbuildPlugins: withCoreFrom('./pcre2js.wasm') },
    { ...LIBRARY, entry: { 'edge-light': INDEX }, esbuildPlugins: withCoreFrom('./pcre2js.wasm?module') },
    // An export's target can have no query, and without it Next.js would not compile the file.
    { ...LIBRARY, entry: { 'core-module': BINARY }, esbuildPlugins: reexporting('./pcre2js.wasm?module') },
    { ...LIBRARY, entry: [PRECOMPILED], esbuildPlugins: [withCore(undefined)] },
    { ...LIBRARY, ...asCommonJs('precompiled', PRECOMPILED, withCore(undefined)) },

    // Node scans all of a CommonJS file that is imported, so its entries are small files in front of the first part.
    {
      ...FOR_NODE,
      entry: [INDEX],
      esbuildPlugins: [replacing(/index\.ts$/, reexports), importing(/\.cjs$/, './index.cjs')],
    },
    {
      ...FOR_NODE,
      ...commonJs('index', "'./first.cjs'", exportsOf(INDEX), [importing(/\.cjs$/, './first.cjs')]),
    },
    { ...FOR_NODE, ...asCommonJs('first', INDEX, loadingLate(parts)) },
    { ...FOR_NODE, ...asCommonJs('embedded', BINARY) },
    ...parts.map((part) => ({
      ...FOR_NODE,
      ...commonJs(part.name, quoted(part.root), part.exports, [sharing(part)]),
      banner: { js: `${BANNER}\n${LATE_PROLOGUE}` },
      footer: { js: LATE_EPILOGUE },
    })),

    { ...CLIENT, entry: { cli: 'src/cli/main.ts' }, esbuildPlugins: [withLibraryAt('./node/index.js')] },
    // By its name, so that each host gets the copy that the program itself imports.
    {
      ...CLIENT,
      entry: { glob: GLOB },
      format: ['esm', 'cjs'],
      treeshake: true,
      esbuildPlugins: [withLibraryAt('pcre2js')],
    },
    {
      ...COMMON,
      entry: { index: INDEX, precompiled: PRECOMPILED, glob: GLOB },
      format: ['esm', 'cjs'],
      dts: { only: true },
    },
  ];
});
