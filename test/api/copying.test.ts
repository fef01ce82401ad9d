// How a subject is copied on hosts without Buffer.
import { afterAll, expect, test, vi } from 'vitest';
import { core } from '../../src/core/core.js';
import { COPIER_UNITS, tryMakeCopier } from '../../src/core/string-builtins.js';
import { readString, withString, writeUnits } from '../../src/core/strings.js';

vi.stubGlobal('Buffer', undefined);
core();
vi.unstubAllGlobals();

const encodeInto = vi.spyOn(TextEncoder.prototype, 'encodeInto');
afterAll(() => encodeInto.mockRestore());

const ascii = (length: number) => Array.from({ length }, (_, i) => String.fromCharCode(i % 127)).join('');

test.each([4000, 4001, 4007, 16_383, 16_384, 16_385, 40_000])('after %i units of ASCII', (length) => {
  for (const rest of ['', 'é', 'ж', '😀', '\ud83d', '\ude00', '\ufffd', `é${ascii(20_000)}`]) {
    core().copier = undefined;
    encodeInto.mockClear();
    const text = ascii(length) + rest;
    expect(withString(text, (copy) => readString(copy, text.length))).toBe(text);
    expect(encodeInto).toHaveBeenCalled();
  }
});

const copier = tryMakeCopier(core().bridge.memory);

test
  .runIf(copier)
  .each([0, 1, 3, 4, 5, COPIER_UNITS - 1, COPIER_UNITS, COPIER_UNITS + 1, 3 * COPIER_UNITS + 2])(
  "the host's builtins copy %i units, of a string or from inside one",
  (length) => {
    core().copier = copier;
    const text = 'aé\ude00ж😀\ud83d'.repeat(length).slice(0, length);
    expect(withString(text, (copy) => readString(copy, length))).toBe(text);
    const inner = withString(' '.repeat(length), (copy) => {
      writeUnits(`<<${text}>`, 2, 2 + length, copy);
      return readString(copy, length);
    });
    expect(inner).toBe(text);
  },
);

test('a host that has the builtins gets a copier', () => {
  const validate = WebAssembly.validate as (bytes: Uint8Array, options: object) => boolean;
  // It imports `length` with the wrong type, which only a host that knows the builtin can tell.
  const module = '\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x02\x19\x01\x0ewasm:js-string\x06length\0\0';
  const bytes = Uint8Array.from(module, (byte) => byte.charCodeAt(0));
  expect(validate(bytes, {})).toBe(true);
  expect(copier !== undefined).toBe(!validate(bytes, { builtins: ['js-string'] }));
});
