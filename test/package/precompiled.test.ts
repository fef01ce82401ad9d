import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { expect, inject, test } from 'vitest';
import { runChecks } from './fixtures/checks.mjs';
import { refusedFor, WITHOUT_JIT } from './support/reports.js';

const require = createRequire(join(inject('consumer'), 'package.json'));
const coreBytes = readFileSync(require.resolve('pcre2js/pcre2js.wasm'));
/** What all hosts but Node load for 'pcre2js'. */
const MAIN = './node_modules/pcre2js/dist/index.cjs';

/** A new copy of an entry, in a realm that may compile neither WebAssembly nor JavaScript. */
function loadRestricted(entry: string) {
  const context = createContext(
    { exports: {}, TextEncoder, atob, performance },
    { codeGeneration: { wasm: false, strings: false } },
  );
  runInContext(readFileSync(require.resolve(entry), 'utf8'), context);
  return context.exports;
}

test("where compiling is forbidden, 'auto' stays on the interpreter", () => {
  const library = loadRestricted('pcre2js/precompiled');
  library.setCoreModule(new WebAssembly.Module(coreBytes));
  expect(runChecks(library)).toEqual(WITHOUT_JIT);
});

test('there the main entry points to this one', () => {
  expect(runChecks(loadRestricted(MAIN))).toEqual(refusedFor('pcre2js/precompiled'));
});

test('a missing or wrong module is named, and the right one works afterwards', () => {
  const { PCRE, setCoreModule } = loadRestricted('pcre2js/precompiled');
  expect(() => new PCRE('a')).toThrow('setCoreModule');
  for (const wrong of [undefined, 'pcre2js.wasm', coreBytes, {}]) {
    expect(() => setCoreModule(wrong)).toThrow('takes a WebAssembly.Module');
  }
  // The core ends in its label.
  const otherVersion = Buffer.concat([coreBytes.subarray(0, -1), Buffer.from('x')]);
  expect(() => setCoreModule(new WebAssembly.Module(otherVersion))).toThrow('this version');

  setCoreModule(new WebAssembly.Module(coreBytes));
  expect(new PCRE('a').test('a')).toBe(true);
});

test('it has the whole API, and no copy of the core', () => {
  const namesOf = (entry: string) => Object.keys(require(entry)).sort();
  expect(namesOf('pcre2js/precompiled')).toEqual([...namesOf('pcre2js'), 'setCoreModule'].sort());

  const sizeOf = (entry: string) => statSync(require.resolve(entry)).size;
  expect(sizeOf(MAIN) - sizeOf('pcre2js/precompiled')).toBeGreaterThan(coreBytes.length);
});
