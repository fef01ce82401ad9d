// What fixtures/checks.mjs must report.
import { expect } from 'vitest';

const results = { settings: ['a:1', 'b:2'], miscopied: 0, characters: 16_386 };

export const WITH_JIT = {
  interpreter: { ...results, engine: 'interpreter' },
  jit: { ...results, engine: 'jit' },
  auto: { count: 100_000, engine: 'jit' },
  lookbehind: 4,
  rule: 1,
  malformed: expect.stringMatching(/^PCRESyntaxError: missing closing parenthesis/),
};

export const WITHOUT_JIT = {
  ...WITH_JIT,
  jit: expect.stringContaining('does not allow compiling WebAssembly'),
  auto: { count: 100_000, engine: 'interpreter' },
  lookbehind: expect.stringMatching(/only the JIT .* does not allow compiling WebAssembly/),
};

/** What fixtures/edge/patterns.js must report, once its code is loaded. */
export const SAVED = { isLoaded: true, nested: [false, true], lookbehind: 9, bytes: 4, rules: ['42'] };

/** Every use fails, with a message that holds `cause`. */
export function refusedFor(cause: string) {
  return Object.fromEntries(Object.keys(WITH_JIT).map((check) => [check, expect.stringContaining(cause)]));
}
