// Node's build: one file for what a first match needs, and one for each `*.late.ts`. See src/core/late-loading.ts.
import { basename, dirname, relative, resolve } from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';
import { findExports, quoted } from './plugins.js';

const ENTRY = 'src/index.ts';
const isLate = (path: string): boolean => path.endsWith('.late.ts');

export interface LatePart {
  readonly name: string;
  readonly root: string;
  readonly exports: readonly string[];
  /** The modules of the first file that it imports, each with its exports. */
  readonly shared: ReadonlyMap<string, readonly string[]>;
}

/** Follows the source's imports. A module that two files need goes in the first, so that there is one copy of each. */
export async function findParts(): Promise<LatePart[]> {
  const { metafile } = await build({
    entryPoints: [ENTRY, 'src/**/*.late.ts'],
    bundle: true,
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  const outputs = Object.values(metafile.outputs);
  const roots = outputs.map(({ entryPoint = '' }) => entryPoint).filter(isLate);
  const reached = roots.map((root) => reachedFrom(metafile, root, isLate));
  const first = reachedFrom(metafile, ENTRY, isLate);
  // Constants and enums are written into the code that uses them.
  const hasCode = (path: string): boolean =>
    path.startsWith('src/') && outputs.some(({ inputs }) => path in inputs && inputs[path].bytesInOutput > 0);
  const isShared = (path: string): boolean =>
    isLate(path) ||
    (hasCode(path) && (first.has(path) || reached.filter((paths) => paths.has(path)).length > 1));
  const exportsOf = await findExports(Object.keys(metafile.inputs).filter(isShared), false);

  return roots.map((root) => {
    const shared = [...reachedFrom(metafile, root, isShared)].filter(
      (path) => path !== root && isShared(path),
    );
    const name = basename(root, '.late.ts');
    return {
      name,
      root,
      exports: exportsOf(root),
      shared: new Map(shared.map((path) => [path, exportsOf(path)])),
    };
  });
}

function reachedFrom({ inputs }: Metafile, root: string, isBorder: (path: string) => boolean): Set<string> {
  const paths = new Set([root]);
  for (const path of paths) {
    if (path !== root && isBorder(path)) continue;
    // An import of types alone counts as external.
    for (const imported of inputs[path].imports) if (!imported.external) paths.add(imported.path);
  }
  return paths;
}

/** What stands for a late module in the first file: functions that load it. */
function standIn({ name, exports, shared }: LatePart): string {
  const modules = [...shared].map(([path, names], i) => ({
    path,
    pairs: names.map((each) => [each, `${each}$${i}`]),
  }));
  const list = (pairs: string[][], link: string): string =>
    `{ ${pairs.map((pair) => pair.join(link)).join()} }`;
  return [
    `import { latePart } from ${quoted('src/core/late-loading.ts')};`,
    ...modules.map(({ path, pairs }) => `import ${list(pairs, ' as ')} from ${quoted(path)};`),
    `const modules = () => ({ ${modules.map(({ path, pairs }) => `'${path}': ${list(pairs, ':')}`).join()} });`,
    `const ${name}Part = latePart('${name}.cjs', () => require('./${name}.cjs'), modules);`,
    ...exports.map(
      (each) => `export function ${each}(...operands) { return ${name}Part().${each}(...operands); }`,
    ),
  ].join('\n');
}

/** For the first file. */
export function loadingLate(parts: readonly LatePart[]): Plugin {
  return {
    name: 'loading-late',
    setup(bundler) {
      bundler.onResolve({ filter: /\.cjs$/ }, ({ path }) => ({ path, external: true }));
      bundler.onResolve({ filter: /^\.\/binary\.js$/ }, () => ({
        path: resolve('src/core/binary-on-node.ts'),
      }));
      bundler.onLoad({ filter: /\.late\.ts$/ }, ({ path }) => ({
        contents: standIn(parts.find(({ root }) => resolve(root) === path) as LatePart),
        resolveDir: dirname(path),
      }));
    },
  };
}

/** For a late file: it requires the shared modules by their paths, from the function that it is called with. */
export function sharing({ shared }: LatePart): Plugin {
  return {
    name: 'sharing',
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
        const source = relative('.', resolve(resolveDir, path.replace(/js$/, 'ts')));
        return shared.has(source) ? { path: source, external: true } : undefined;
      });
    },
  };
}

export const LATE_PROLOGUE = 'module.exports = (exports, require) => {';
export const LATE_EPILOGUE = '};';
