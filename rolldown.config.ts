// The build for Node. Parsing is most of what an import costs, so this one is in parts, and loads those that a first
// match does not need when they are first used. Only CommonJS can do that synchronously.
import { relative } from 'node:path';
import { transform } from 'esbuild';
import { defineConfig, type Plugin } from 'rolldown';
import { BANNER, MINIFYING, TARGET } from './scripts/lib/bundling.mjs';

const LATER =
  /^src\/(jit\/|rules\/|unicode\/|api\/(substitute|streams)\/|syntax\/(ecmascript\/|glob\/|posix\/|bracket|cursor|quote|older-pcre2)|patterns\/backward-check|core\/bytecode)/;
/** What every pattern needs of the JIT's folder. */
const NOT_LATER = /^src\/jit\/(switches|emit\/target)/;

function partOf(id: string): string | null {
  const path = relative('.', id);
  if (path === 'wasm/build/core-bytes.ts') return 'embedded';
  if (LATER.test(path) && !NOT_LATER.test(path)) return 'later';
  return path === 'src/index.ts' ? null : 'first';
}

function replaceRequire(code: string, part: string, replacement: string): string {
  const statement = `const require_${part} = require("./${part}.cjs");`;
  if (!code.includes(statement)) throw new Error(`the bundler no longer writes ${statement}`);
  return code.replace(statement, replacement);
}

/** The bundler reads each import as a member of its part, so a function that gives the part is all that it takes. */
function defer(code: string, part: string, load: string): string {
  const loader = `let ${part}Part; const load_${part} = () => ${part}Part ??= ${load};`;
  return replaceRequire(code, part, loader).replaceAll(`require_${part}.`, `(load_${part}()).`);
}

/**
 * By the time that the later part is needed, a test may have mocked the file system. Reading costs little beside
 * parsing, so its bytes are kept from the import on. `require` comes first, as bundlers and test runners know it.
 */
const REQUIRE_LATER = `
  let laterFile;
  try { laterFile = process.getBuiltinModule("node:fs").readFileSync(__dirname + "/later.cjs"); } catch {}
  function requireLater() {
    try {
      return require("./later.cjs");
    } catch (error) {
      if (laterFile === undefined) throw error;
      const part = {};
      new Function("module", laterFile.toString())(part);
      return part.exports;
    }
  }`;

/** The later part is handed the first. Requiring it could give another copy, as after a test runner's reset. */
function link(part: string, code: string): string {
  if (part === 'first') {
    const withLater = defer(code, 'later', 'requireLater()(exports, {})');
    return defer(withLater, 'embedded', 'require("./embedded.cjs")') + REQUIRE_LATER;
  }
  if (part !== 'later') return code;
  const body = replaceRequire(code, 'first', '');
  return `module.exports = (function (require_first, exports) {${body}\nreturn exports; });`;
}

const forNode: Plugin = {
  name: 'for-node',
  resolveId(source, importer) {
    const isBinary = source === './binary.js' && importer?.endsWith('/core/module.ts');
    return isBinary ? this.resolve('./binary-on-node.js', importer) : null;
  },
  async renderChunk(code, { name, isEntry, exports }) {
    if (!isEntry)
      return (await transform(link(name, code), { ...MINIFYING, target: TARGET, banner: BANNER })).code;
    const source = `export { ${exports.join(', ')} } from './index.cjs';\n`;
    this.emitFile({ type: 'asset', fileName: 'index.js', source });
    return null;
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
    // Hosts check a let or a const for being set at each use from a function, which slows the search of lines.
    topLevelVar: true,
    generatedCode: { symbols: false },
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ debugName: 'parts', name: partOf }] },
  },
});
