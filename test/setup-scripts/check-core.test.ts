import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFeatures } from '../../scripts/lib/wasm-reader.mjs';
import { checkCore } from '../../scripts/steps/check-core.mjs';
import { wasmFile } from '../../scripts/steps/embed.mjs';
import { MIB, type Shape, tinyCore } from './tiny-core.js';

const check = (binary: Uint8Array<ArrayBuffer>) => () => checkCore(binary, 'emcc 1.2.3');

test('the real core passes, and lists its features', () => {
  const core = readFileSync(wasmFile);
  expect(check(core)).not.toThrow();
  expect(readFeatures(new WebAssembly.Module(core))).toContain('bulk-memory');
});

test.each<Partial<Shape>>([{}, { features: ['+sign-ext', '-gc'] }])(
  'passes a module that differs by %o',
  (shape) => expect(check(tinyCore(shape))).not.toThrow(),
);

test.each<[Partial<Shape>, string]>([
  [{ stackTop: 65536 }, 'its stack must have its top at 1048576, but has it at 65536'],
  [{ stackTop: 2 * MIB }, 'but has it at 2097152'],
  [{ dataAt: MIB - 1 }, 'static data at 1048575'],
  [{ heapAt: 1024 }, 'malloc returns 1024'],
  [{ dataAt: MIB + 64, heapAt: MIB + 64 }, 'malloc returns 1048640'],
  [{ maximumPages: 32769 }, 'must grow to 2 GiB and no further'],
  [{ maximumPages: 64 }, 'its limit is 4194304'],
  [{ maximumPages: undefined }, 'its limit is not set'],
  [{ memoryName: 'a' }, 'does not export both memory and malloc'],
  [{ imported: ['env', 'abort'] }, 'imports env.abort'],
  [{ imported: ['wasi_snapshot_preview1', 'fd_write'] }, 'imports wasi_snapshot_preview1.fd_write'],
  [{ features: ['+bulk-memory', '+gc'] }, 'the feature gc'],
])('refuses a module that differs by %o', (shape, fault) => {
  expect(check(tinyCore(shape))).toThrow(fault);
});

test('refuses what Node cannot compile', () => {
  expect(check(tinyCore({}).subarray(0, -1))).toThrow('cannot compile it');
});

test('names every fault, the compiler and the file to change', () => {
  expect(check(tinyCore({ dataAt: 1024, stackTop: MIB + 2048 }))).toThrow(
    /its stack.*static data.*emcc 1\.2\.3.*wasm\/settings\.json/s,
  );
});
