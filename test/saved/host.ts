// Makes this host one that forbids compiling, as an edge runtime is while it handles a request.
import { core } from '../../src/core/core.js';
import { cache } from '../../src/patterns/cache.js';
import { loadModule } from '../../src/patterns/saved/load.js';
import { save } from '../../src/patterns/saved/save.js';
import { savedPatterns } from '../../src/patterns/saved/saved-pattern.js';
import { Tier } from '../../src/patterns/tier.js';

/** It still compiles, as a platform does when a program is deployed. */
export const { Module } = WebAssembly;

/** Gives the function that allows it again, which tells how often it was tried. */
export function forbidCompiling(): () => number {
  core();
  let attempts = 0;
  WebAssembly.Module = new Proxy(Module, {
    construct() {
      attempts++;
      throw new WebAssembly.CompileError('Wasm code generation disallowed by embedder');
    },
  });
  return () => {
    WebAssembly.Module = Module;
    return attempts;
  };
}

/** As in a new process. */
export function forgetPatterns(): void {
  const { sizeInMib } = cache;
  savedPatterns.clear();
  cache.sizeInMib = 0;
  cache.sizeInMib = sizeInMib;
}

/** From now on each new pattern is saved, forgotten and loaded. Gives the function that ends that. */
export function useOnlySavedCode(): () => void {
  const tierFor = Tier.for;
  const allowCompiling = forbidCompiling();
  Tier.for = (spec) => {
    const tier = tierFor(spec);
    if (tier.isSaved) return tier;
    const module = new Module(save([tier], Infinity));
    cache.evict(tier);
    savedPatterns.clear();
    loadModule(module);
    return tierFor(spec);
  };
  return () => {
    Tier.for = tierFor;
    allowCompiling();
    forgetPatterns();
  };
}
