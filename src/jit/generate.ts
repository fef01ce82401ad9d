import type { Pointer } from '../core/bridge.js';
import { core } from '../core/core.js';
import { JitUnavailable } from '../core/errors.js';
import { type Analysis, withinCallStack } from './analyse.js';
import { ModuleWriter } from './assembler/module.js';
import { emitSearch } from './emit/search.js';
import { Reading, Variant } from './emit/target.js';
import { hasSimd } from './host-features.js';
import { jitSwitches } from './switches.js';

/** Runs the request, given where its tables lie. It gives the number of records written, or a negative status. */
export type SearchFunction = (tables: Pointer) => number;

/** It holds no address that differs from one core to the next. */
export interface GeneratedCode {
  /** It exports a `SearchFunction` as `run`. */
  readonly module: WebAssembly.Module;
  /** The module's length in bytes. */
  readonly size: number;
  readonly tables: Uint8Array;
  readonly memoBytesPerPosition: number;
}

export function generate(analysis: Analysis, variant: Variant): GeneratedCode {
  const module = new ModuleWriter();
  const { tables, memoBytesPerPosition } = withinCallStack(() =>
    emitSearch(module, analysis.tree, {
      facts: analysis.facts,
      header: analysis.startRules.header,
      plan: analysis.plan,
      request: core().bridge.requestAddress(),
      fixedOptions: analysis.fixedOptions,
      latin1: analysis.reading === Reading.LATIN1 || analysis.reading === Reading.UTF8,
      exact: analysis.reading === Reading.EXACT,
      readsFarBack: analysis.readsFarBack,
      hasDirectives: analysis.hasDirectives,
      functionBytes: jitSwitches.functionBytes,
      simd: jitSwitches.simd && hasSimd(),
      readsAhead: variant < Variant.GUARDED && analysis.readsAhead,
      careful: variant >= Variant.CAREFUL,
      guarded: variant >= Variant.GUARDED,
      memoized: variant === Variant.MEMOIZED,
    }),
  );
  const binary = module.finish();
  return { module: compileModule(binary), size: binary.length, tables, memoBytesPerPosition };
}

function compileModule(binary: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(binary);
  } catch (cause) {
    if (!WebAssembly.validate(binary)) throw new Error('the JIT has generated invalid code', { cause });
    throw new JitUnavailable('this host does not allow compiling WebAssembly at run time', { cause });
  }
}
