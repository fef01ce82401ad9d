// Small plugins for esbuild, which tsup runs.
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import type { Options } from 'tsup';

export const quoted = (path: string): string => JSON.stringify(resolve(path));

export function replacing(filter: RegExp, contents: string): Plugin {
  return {
    name: 'replacing',
    setup: (bundler) => bundler.onLoad({ filter }, () => ({ contents, loader: 'ts' })),
  };
}

export function importing(filter: RegExp, path: string): Plugin {
  return {
    name: 'importing',
    setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })),
  };
}

/** Gives the names that each of some modules exports. */
export async function findExports(paths: string[], bundle: boolean): Promise<(path: string) => string[]> {
  const { metafile } = await build({
    entryPoints: paths,
    bundle,
    format: 'esm',
    outdir: '.',
    write: false,
    metafile: true,
  });
  const outputs = Object.values(metafile.outputs);
  return (path) => outputs.find(({ entryPoint }) => entryPoint === path)?.exports ?? [];
}

/**
 * A CommonJS bundle whose exports are plain values. esbuild's own are getters, which it defines in a loop that
 * throws where a program has added to `Object.prototype`.
 * @param from The module as the bundle is to import it.
 */
export function commonJs(name: string, from: string, names: readonly string[], plugins: Plugin[]): Options {
  const contents = [
    `import { ${names.join()} } from ${from};`,
    "Object.defineProperty(exports, '__esModule', { value: true });",
    ...names.map((each) => `exports.${each} = ${each};`),
  ].join('\n');
  const entry: Plugin = {
    name: 'plain-exports',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ kind }) =>
        kind === 'entry-point' ? { path: name, namespace: 'entry' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'entry' }, () => ({
        contents: `'use strict';${contents}`,
        resolveDir: '.',
      }));
    },
  };
  return { format: 'cjs', entry: { [name]: 'src/index.ts' }, esbuildPlugins: [entry, ...plugins] };
}
