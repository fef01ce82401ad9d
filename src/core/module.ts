import { coreLabel } from '../../wasm/build/core-label.js';
import { coreBinary } from './binary.js';
import { moduleOf } from './encoding.js';
import { JitUnavailable, PCRELimitError } from './errors.js';

let compiled: WebAssembly.Module | undefined;
let isHandedOver = false;

/** PCRE2 and our bridge, compiled on first use. */
export function coreModule(): WebAssembly.Module {
  return (compiled ??= compileCore());
}

/**
 * Hands over the core, before the first pattern is made.
 * @param module The `WebAssembly.Module` that the platform has compiled from `pcre2js/pcre2js.wasm`.
 */
export function setCoreModule(module: object): void {
  requireWebAssembly();
  if (labelsOf(module).length === 0) {
    throw new TypeError('the module was not compiled from the pcre2js.wasm of this version of pcre2js');
  }
  compiled = module;
  isHandedOver = true;
}

/** Whether the host has shown that it lets us compile WebAssembly. It throws if there can be no core. */
export function isSureToCompile(): boolean {
  coreModule();
  return !isHandedOver;
}

type ModuleWithOptions = new (bytes: BufferSource, options: object) => WebAssembly.Module;

/** Throws `JitUnavailable` if the host does not allow it, as some do only while a program starts. */
export function compileModule(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new (WebAssembly.Module as ModuleWithOptions)(bytes, { builtins: ['js-string'] });
  } catch (cause) {
    if (cause instanceof RangeError || !WebAssembly.validate(bytes)) throw cause;
    throw new JitUnavailable('this host does not allow compiling WebAssembly at run time', { cause });
  }
}

/** Throws the same, with no work lost. */
export function requireCompiling(): void {
  compileModule(moduleOf({}));
}

function labelsOf(module: object): ArrayBuffer[] {
  // Unlike `instanceof`, this accepts a module from another realm.
  try {
    return WebAssembly.Module.customSections(module, coreLabel);
  } catch (cause) {
    throw new TypeError('setCoreModule takes a WebAssembly.Module, not its bytes or its path', { cause });
  }
}

function compileCore(): WebAssembly.Module {
  requireWebAssembly();
  const binary = coreBinary();
  if (binary === undefined) throw new Error("'pcre2js/precompiled' needs a call of setCoreModule first");
  if (!ArrayBuffer.isView(binary)) {
    isHandedOver = true;
    return binary;
  }
  try {
    return new WebAssembly.Module(binary as BufferSource);
  } catch (cause) {
    throw new Error(
      "pcre2js may not compile WebAssembly here. A Content Security Policy must allow 'wasm-unsafe-eval'; " +
        "where compiling is forbidden, bundle with the condition 'workerd' or 'edge-light', or use 'pcre2js/precompiled'",
      { cause },
    );
  }
}

export function instantiateCore(
  module: WebAssembly.Module,
  imports: WebAssembly.Imports,
): WebAssembly.Exports {
  try {
    return new WebAssembly.Instance(module, imports).exports;
  } catch (cause) {
    if (!(cause instanceof RangeError) || !/memory/i.test(cause.message)) throw cause;
    const advice =
      'The host reserves about 10 GB of address space for it, which a limit such as `ulimit -v` must allow';
    throw new PCRELimitError('heap', `WebAssembly cannot get its memory. ${advice}`, { cause });
  }
}

function requireWebAssembly(): void {
  if (typeof WebAssembly !== 'object') {
    throw new Error(
      'pcre2js needs WebAssembly, which this host lacks or has switched off (as --jitless does)',
    );
  }
}
