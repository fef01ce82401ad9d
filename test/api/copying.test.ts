// How a subject is copied on hosts without Buffer.
import { afterAll, expect, test, vi } from 'vitest';
import { core } from '../../src/core/core.js';
import { readString, withString } from '../../src/core/strings.js';

vi.stubGlobal('Buffer', undefined);
core();
vi.unstubAllGlobals();

const encodeInto = vi.spyOn(TextEncoder.prototype, 'encodeInto');
afterAll(() => encodeInto.mockRestore());

const ascii = (length: number) => Array.from({ length }, (_, i) => String.fromCharCode(i % 127)).join('');

test.each([4000, 4001, 4007, 16_383, 16_384, 16_385, 40_000])('after %i units of ASCII', (length) => {
  for (const rest of ['', 'é', 'ж', '😀', '\ud83d', '\ude00', '\ufffd', `é${ascii(20_000)}`]) {
    encodeInto.mockClear();
    const text = ascii(length) + rest;
    expect(withString(text, (copy) => readString(copy, text.length))).toBe(text);
    expect(encodeInto).toHaveBeenCalled();
  }
});
