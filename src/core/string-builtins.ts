// What the host's `wasm:js-string` builtins allow: WebAssembly that reads a string itself.
import type { Bridge, Pointer } from './bridge.js';
import { type Bytes, constant, list, moduleOf, name, Op, sized, Type } from './encoding.js';
import { isV8 } from './host.js';
import { compileModule } from './module.js';

export const STRING_BUILTINS = 'wasm:js-string';

/** Stand-ins for the builtins, with which tests run such code on any host. */
export const stringImports: WebAssembly.Imports = {};

/** The most units that one call takes. */
export const COPIER_UNITS = 4096;
/** It copies this many at each turn of its loop, so it may write as many beyond the text. */
export const COPIER_STRIDE = 4;

export type StringCopier = (text: string, target: Pointer) => void;

const enum ArrayOp {
  NEW = 0x07,
  GET_UNSIGNED = 0x0d,
}

/**
 * Several times as fast as a loop in JavaScript. The builtin fills only an array of the host's, so that is copied again.
 *
 *     length = intoCharCodeArray(text, array, 0)
 *     do { memory[target + 2 * k] = array[at + k] for each k < STRIDE; target += 2 * STRIDE; at += STRIDE }
 *     while (at < length)
 */
function copyFunction(): Bytes {
  const [text, target, length, at, array] = [0, 1, 2, 3, 4];
  const plus = (local: number, value: number): Bytes => [Op.GET, local, constant(value), Op.ADD];
  const copies = Array.from({ length: COPIER_STRIDE }, (_, k) => [
    [Op.GET, target, Op.GET, array, plus(at, k), Op.ON_ARRAY, ArrayOp.GET_UNSIGNED, 0],
    [Op.STORE16, 1, 2 * k],
  ]);
  return sized(
    list([2, Type.I32], [1, Type.REF, 0]),
    [Op.GET, text, Op.GET_GLOBAL, 0, Op.TEE, array, constant(0), Op.CALL, 0, Op.SET, length],
    [Op.LOOP, Type.NONE, copies, plus(target, 2 * COPIER_STRIDE), Op.SET, target],
    [plus(at, COPIER_STRIDE), Op.TEE, at, Op.GET, length, Op.LESS, Op.BRANCH_IF, 0, Op.END],
    Op.END,
  );
}

function copierModule(): Uint8Array<ArrayBuffer> {
  const types = list(
    [Type.ARRAY, Type.I16, 1],
    [Type.FUNCTION, list(Type.EXTERNREF, [Type.REF_OR_NULL, 0], Type.I32), list(Type.I32)],
    [Type.FUNCTION, list(Type.EXTERNREF, Type.I32), list()],
  );
  const imports = list(
    [name(STRING_BUILTINS), name('intoCharCodeArray'), 0, 1],
    [name('env'), name('memory'), 2, 0, 0],
  );
  const globals = list([Type.REF, 0, 0, constant(COPIER_UNITS), Op.ON_ARRAY, ArrayOp.NEW, 0, Op.END]);
  const [functions, exports, code] = [list(2), list([name('copy'), 0, 1]), list(copyFunction())];
  return moduleOf({ 1: types, 2: imports, 3: functions, 6: globals, 7: exports, 10: code });
}

/** Undefined if the host lacks the builtins, or allows no compiling. */
export function tryMakeCopier(memory: WebAssembly.Memory): StringCopier | undefined {
  try {
    return new WebAssembly.Instance(compileModule(copierModule()), { env: { memory } }).exports
      .copy as StringCopier;
  } catch {
    return undefined;
  }
}

let inPlacePays: boolean | undefined;

/** Having the builtins is not enough: only V8 reads a unit about as fast as from memory. */
export function readsInPlace(): boolean {
  return (inPlacePays ??= isV8() && hasBuiltins());
}

/** Only a host that knows the builtin can tell that it is imported with the wrong type. */
function hasBuiltins(): boolean {
  const sections = {
    1: list([Type.FUNCTION, list(), list()]),
    2: list([name(STRING_BUILTINS), name('length'), 0, 0]),
  };
  const validate: (bytes: BufferSource, options: object) => boolean = WebAssembly.validate;
  return !validate(moduleOf(sections), { builtins: ['js-string'] });
}

/** What `runOnCopy` is for a copy. The core's C cannot pass a string on. */
export type InPlaceCaller = (...operands: [...Parameters<Bridge['runOnCopy']>, text: string]) => number;

/** Those of a function that reads in place: what its caller is given, but for the slot. */
export const IN_PLACE_PARAMETERS: readonly number[] = [...Array<Type>(7).fill(Type.I32), Type.EXTERNREF];

/** It outlives a core, as the host may allow no compiling by then. */
let callerModule: WebAssembly.Module | undefined;

export function makeInPlaceCaller({ __indirect_function_table: table }: Bridge): InPlaceCaller {
  callerModule ??= compileModule(inPlaceCallerModule());
  return new WebAssembly.Instance(callerModule, { env: { table } }).exports.call as InPlaceCaller;
}

function inPlaceCallerModule(): Uint8Array<ArrayBuffer> {
  const passed = IN_PLACE_PARAMETERS.map((_, i) => [Op.GET, 1 + i]);
  return moduleOf({
    1: list(
      [Type.FUNCTION, list(...IN_PLACE_PARAMETERS), list(Type.I32)],
      [Type.FUNCTION, list(Type.I32, ...IN_PLACE_PARAMETERS), list(Type.I32)],
    ),
    2: list([name('env'), name('table'), 1, Type.FUNCREF, 0, 0]),
    3: list(1),
    7: list([name('call'), 0, 0]),
    10: list(sized(list(), passed, [Op.GET, 0, Op.CALL_INDIRECT, 0, 0, Op.END])),
  });
}
