import { JitUnavailable } from '../../core/errors.js';
import { compileModule } from '../../core/module.js';
import { Tier } from '../tier.js';
import { CATALOGUE, readCatalogue } from './catalogue.js';
import { areOwnBytes, isOwnModule, sectionOf } from './seal.js';

/** Whether the code was taken. */
export function loadBytes(bytes: Uint8Array<ArrayBuffer>): boolean {
  const module = areOwnBytes(bytes) ? tryCompile(bytes) : undefined;
  if (module !== undefined) take(module, sectionOf(module, CATALOGUE) as Uint8Array);
  return module !== undefined;
}

export function loadModule(module: WebAssembly.Module): boolean {
  const catalogue = sectionOf(module, CATALOGUE);
  const isOwn = isOwnModule(module, catalogue);
  if (isOwn) take(module, catalogue as Uint8Array);
  return isOwn;
}

function take(module: WebAssembly.Module, catalogue: Uint8Array): void {
  readCatalogue(module, catalogue, (key, read) => Tier.offerSaved(key, read));
}

/** Undefined if the host lacks what the one that saved the code had, which is SIMD. */
function tryCompile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module | undefined {
  try {
    return compileModule(bytes);
  } catch (cause) {
    if (cause instanceof WebAssembly.CompileError) return undefined;
    if (!(cause instanceof JitUnavailable)) throw cause;
    throw new Error(`${cause.message}: import the saved code as a WebAssembly.Module`, { cause });
  }
}
