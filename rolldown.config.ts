// The build for Node. Parsing is most of what an import costs, so this one is in parts, and loads those that a first
// match does not need when they are first used. Only CommonJS can do that synchronously.
import { transform } from 'esbuild';
import { defineConfig, type Plugin } from 'rolldown';
import { BANNER, MINIFYING, TARGET } from './scripts/lib/bundling.mjs';

const LATER = /src\/(jit\/|rules\/|regexp\/substitute\/|runtime\/source\/(ecmascript\/|backward-check))/;
/** What every pattern needs of the JIT's folder. */
const NOT_LATER = /src\/jit\/(switches|decode\/(auto-possession|bytecode|survey))/;

function partOf(path: string): string | null {
  if (path.endsWith('/core-bytes.ts')) return 'embedded';
  if (LATER.test(path) && !NOT_LATER.test(path)) return 'later';
  return path.endsWith('/src/index.ts') ? null : 'first';
}

/** The bundler reads each import as a member of its part, so a getter for the part is all that it takes. */
function deferRequire(code: string, part: string): string {
  const [name, load] = [`require_${part}`, `require("./${part}.cjs")`];
  const eager = `const ${name} = ${load};`;
  if (!code.includes(eager)) throw new Error(`the bundler no longer writes ${eager}`);
  return code
    .replaceAll(`${name}.`, `(load_${part}()).`)
    .replace(eager, `let ${name}; const load_${part} = () => ${name} ??= ${load};`);
}

const forNode: Plugin = {
  name: 'for-node',
  resolveId(source, importer) {
    const isBinary = source === './binary.js' && importer?.endsWith('/core/module.ts');
    return isBinary ? this.resolve('./binary-on-node.js', importer) : null;
  },
  async renderChunk(code, { name, isEntry, exports }) {
    // Node finds an entry's names by reading its text, and so that stays as it is.
    if (isEntry) {
      const source = `export { ${exports.join(', ')} } from './index.cjs';\n`;
      this.emitFile({ type: 'asset', fileName: 'index.js', source });
      return null;
    }
    const lazy = name === 'first' ? ['later', 'embedded'].reduce(deferRequire, code) : code;
    return (await transform(lazy, { ...MINIFYING, target: TARGET, banner: BANNER })).code;
  },
};

export default defineConfig({
  input: 'src/index.ts',
  platform: 'node',
  preserveEntrySignatures: 'allow-extension',
  plugins: [forNode],
  output: {
    dir: 'dist/node',
    format: 'cjs',
    strict: true,
    minify: false,
    generatedCode: { symbols: false },
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ debugName: 'parts', name: partOf }] },
  },
});
