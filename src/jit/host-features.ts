import { Assembler } from './assembler/assembler.js';
import { ModuleWriter } from './assembler/module.js';
import { byteMask, loadVector } from './assembler/vectors.js';

let simd: boolean | undefined;

export function hasSimd(): boolean {
  if (simd === undefined) {
    const module = new ModuleWriter();
    const a = new Assembler(module);
    a.return(byteMask(loadVector(0)));
    a.finish();
    simd = WebAssembly.validate(module.finish());
  }
  return simd;
}
