import { Assembler } from './assembler/assembler.js';
import { byteMask, loadVector } from './assembler/vectors.js';

let simd: boolean | undefined;

export function hasSimd(): boolean {
  if (simd === undefined) {
    const a = new Assembler();
    a.return(byteMask(loadVector(0)));
    simd = WebAssembly.validate(a.finish());
  }
  return simd;
}
