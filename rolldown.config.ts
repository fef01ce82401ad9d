// The package's code. Its type declarations take far longer to make, and have rolldown.types.config.ts.
import { readFileSync } from 'node:fs';
import { defineConfig, type OutputOptions, type Plugin, type RolldownOptions } from 'rolldown';
import { compact, OUTPUT, TARGET } from './scripts/bundles/common.js';
import { inParts } from './scripts/bundles/node.js';
import { embedding, wasmFile } from './scripts/steps/embed.mjs';

const ESM: OutputOptions = { ...OUTPUT, format: 'esm' };
const CJS: OutputOptions = {
  ...OUTPUT,
  format: 'cjs',
  entryFileNames: '[name].cjs',
  strict: true,
  esModule: true,
};

const compacted: Plugin = { name: 'compact', renderChunk: compact };

/** Puts `core` in the generated module that holds it, as a character for each byte. */
function withCore(core: Buffer | undefined): Plugin {
  return {
    name: 'replace-core',
    load: { filter: { id: /core-bytes\.ts$/ }, handler: () => embedding(core, 'latin1') },
  };
}

/** Bundling the library again would put a second copy of the core, and of the error classes, in the package. */
function withLibraryAt(id: string): Plugin {
  return {
    name: 'import-built-library',
    resolveId: {
      filter: { id: /^pcre2js$|^(\.\.\/)+(index|core\/errors)\.js$/ },
      handler: () => ({ id, external: true }),
    },
  };
}

const bundles: RolldownOptions[] = [
  { input: 'src/index.ts', plugins: [compacted], output: [ESM, CJS] },
  { input: { browser: 'src/index.ts' }, plugins: [withCore(readFileSync(wasmFile)), compacted], output: ESM },
  { input: 'src/precompiled.ts', plugins: [withCore(undefined), compacted], output: [ESM, CJS] },
  inParts,
  {
    input: { cli: 'src/cli/main.ts' },
    platform: 'node',
    plugins: [withLibraryAt('./node/index.js')],
    output: ESM,
  },
  // By its name, so that each host gets the copy that the program itself imports.
  {
    input: { glob: 'src/glob/index.ts' },
    platform: 'node',
    plugins: [withLibraryAt('pcre2js')],
    output: [ESM, CJS],
  },
];

export default defineConfig(
  bundles.map((bundle): RolldownOptions => ({
    platform: 'neutral',
    transform: { target: TARGET },
    ...bundle,
  })),
);
