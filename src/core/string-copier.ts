// A module that copies a string into memory by the `wasm:js-string` builtins, several times as fast as a loop in
// JavaScript. They hand it over only into an array of the host's, so that is copied once more.
import type { Pointer } from './bridge.js';
import { type Bytes, constant, list, moduleOf, name, Op, sized, Type } from './encoding.js';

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

function moduleBytes(): Uint8Array<ArrayBuffer> {
  const types = list(
    [Type.ARRAY, Type.I16, 1],
    [Type.FUNCTION, list(Type.EXTERNREF, [Type.REF_OR_NULL, 0], Type.I32), list(Type.I32)],
    [Type.FUNCTION, list(Type.EXTERNREF, Type.I32), list()],
  );
  const imports = list(
    [name('wasm:js-string'), name('intoCharCodeArray'), 0, 1],
    [name('env'), name('memory'), 2, 0, 0],
  );
  const globals = list([Type.REF, 0, 0, constant(COPIER_UNITS), Op.ON_ARRAY, ArrayOp.NEW, 0, Op.END]);
  const [functions, exports, code] = [list(2), list([name('copy'), 0, 1]), list(copyFunction())];
  return moduleOf({ 1: types, 2: imports, 3: functions, 6: globals, 7: exports, 10: code });
}

type ModuleWithOptions = new (bytes: BufferSource, options: object) => WebAssembly.Module;

/** Undefined if the host lacks the builtins, or allows no compiling. */
export function tryMakeCopier(memory: WebAssembly.Memory): StringCopier | undefined {
  try {
    const module = new (WebAssembly.Module as ModuleWithOptions)(moduleBytes(), { builtins: ['js-string'] });
    return new WebAssembly.Instance(module, { env: { memory } }).exports.copy as StringCopier;
  } catch {
    return undefined;
  }
}
