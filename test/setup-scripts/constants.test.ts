import { expect, test } from 'vitest';
import { scrapeNames } from '../../scripts/steps/constants.mjs';
import { Layout, Op, opcodeLengths, Pcre2 } from '../../wasm/build/constants.js';

test('only numeric macros and enumerators are scraped', () => {
  const header = `
#define X_BIT    0x01u /* #define X_QUOTED 1 */
#define X_ERROR  (-1)
#define X_GUARD
#define X_TYPE   size_t
#define X_CALL(a) (a)
#define Y_OTHER  2
enum { X_FIRST, /* not X_REMARK, */
  X_SECOND = X_BIT };`;
  expect(scrapeNames(header, 'X_')).toEqual(['X_BIT', 'X_ERROR', 'X_FIRST', 'X_SECOND']);
});

test('errors are signed and option bits are not', () => {
  expect(Pcre2.ERROR_NOMATCH).toBe(-1);
  expect(Pcre2.ANCHORED).toBe(0x8000_0000);
});

test('opcode lengths line up with the opcodes', () => {
  expect(opcodeLengths[Op.CHAR]).toBe(2);
  expect(opcodeLengths[Op.CBRA]).toBe(1 + Layout.LINK_SIZE + Layout.IMM2_SIZE);
});
