// The build for Node. Parsing is most of what an import costs, so this one is in parts, and loads those that a first
// match does not need when they are first used. Only CommonJS can do that synchronously.
import { relative } from 'node:path';
import type { Plugin, RolldownOptions } from 'rolldown';
import { compact, OUTPUT } from './common.js';

/** A file goes to the first part that lists the start of its path, or else to `first`. */
const PARTS = {
  embedded: ['wasm/build/core-bytes'],
  // What every pattern needs of the folders below.
  first: ['src/jit/switches', 'src/jit/emit/target', 'src/syntax/ecmascript/surely-valid'],
  dialect: ['src/syntax/ecmascript/', 'src/unicode/', 'src/core/bytecode'],
  later: Object.entries({
    jit: [''],
    rules: [''],
    patterns: ['backward-check', 'jit-code', 'form', 'routine'],
    search: ['run-generated', 'dfa'],
    syntax: ['glob/', 'posix/', 'bracket', 'cursor', 'quote', 'older-pcre2', 'counted-groups'],
    api: ['substitute/', 'streams/', 'dfa-match', 'foreign-syntax', 'results/explain', 'results/info'],
  }).flatMap(([folder, names]) => names.map((name) => `src/${folder}/${name}`)),
};

function partOf(id: string): string | null {
  const path = relative('.', id);
  if (path === 'src/index.ts') return null;
  return (
    Object.entries(PARTS).find(([, starts]) => starts.some((start) => path.startsWith(start)))?.[0] ?? 'first'
  );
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
 * By the time that a part is needed, a test may have mocked the file system. Reading costs little beside
 * parsing, so its bytes are kept from the import on. `require` comes first, as bundlers and test runners know it.
 */
const fetcherOf = (part: string): string => `
  let ${part}File;
  try { ${part}File = process.getBuiltinModule("node:fs").readFileSync(__dirname + "/${part}.cjs"); } catch {}
  function fetch_${part}() {
    try {
      return require("./${part}.cjs");
    } catch (error) {
      if (${part}File === undefined) throw error;
      const part = {};
      new Function("module", ${part}File.toString())(part);
      return part.exports;
    }
  }`;

/** Nothing that parts share ever changes. A getter for each would cost a call, and can make the object a slow one. */
function exportValues(code: string): string {
  const getter = /Object\.defineProperty\(exports, ['"]([\w$]+)['"], \{[^}]*return ([\w$]+);\s*\}\s*\}\);/g;
  return code.replaceAll(getter, 'exports.$1 = $2;');
}

/** A part is handed those before it. Requiring them could give other copies, as after a test runner's reset. */
function link(part: string, code: string): string {
  if (part === 'first') {
    let linked = defer(code, 'dialect', 'fetch_dialect()({}, exports)');
    linked = defer(linked, 'later', 'fetch_later()({}, exports, load_dialect())');
    linked = defer(linked, 'embedded', 'require("./embedded.cjs")');
    return linked + fetcherOf('dialect') + fetcherOf('later');
  }
  if (part === 'embedded') return code;
  const earlier = part === 'later' ? ['first', 'dialect'] : ['first'];
  const body = earlier.reduce((text, name) => replaceRequire(text, name, ''), code);
  const parameters = ['exports', ...earlier.map((name) => `require_${name}`)].join(', ');
  return `module.exports = (function (${parameters}) {${body}\nreturn exports; });`;
}

const forNode: Plugin = {
  name: 'for-node',
  resolveId(source, importer) {
    const isBinary = source === './binary.js' && importer?.endsWith('/core/module.ts');
    return isBinary ? this.resolve('./binary-on-node.js', importer) : null;
  },
  renderChunk(code, { name, isEntry, exports }) {
    if (!isEntry) return compact(link(name, exportValues(code)));
    const source = `export { ${exports.join(', ')} } from './index.cjs';\n`;
    this.emitFile({ type: 'asset', fileName: 'index.js', source });
    return null;
  },
};

export const inParts: RolldownOptions = {
  input: 'src/index.ts',
  platform: 'node',
  preserveEntrySignatures: 'allow-extension',
  plugins: [forNode],
  output: {
    ...OUTPUT,
    dir: 'dist/node',
    format: 'cjs',
    strict: true,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ debugName: 'parts', name: partOf }] },
  },
};
