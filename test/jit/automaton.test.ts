import { expect, test } from 'vitest';
import { patternOf } from '../../src/api/regexp/exec.js';
import { PCRE } from '../../src/index.js';
import type { Automaton } from '../../src/jit/automaton.js';
import { Glance, GLANCE_UNITS } from '../../src/search/direct/glance.js';
import { withJit } from './compare.js';

const automatonOf = (source: string, flags = '') => patternOf(new PCRE(source, flags)).matcher.tier.automaton;

/** Where the attempt ends, by the automaton alone. */
function glance(source: string, subject: string, from = 0, flags = '') {
  const outcome = new Glance(automatonOf(source, flags) as Automaton, false, false).attempt(
    subject,
    from,
    true,
  );
  return outcome === undefined ? 'unknown' : outcome.isHit ? outcome.end : 'none';
}

test.each([
  ['a|ab', 'abc', 0, 1],
  ['ab|a', 'abc', 0, 2],
  ['abc|a', 'abd', 0, 1],
  ['a+?b??', 'aab', 0, 1],
  ['a{2,3}', 'aaaa', 0, 3],
  ['a*+a', 'aa', 0, 'none'],
  ['a*', 'b', 0, 0],
  ['^a', 'aa', 1, 'none'],
  ['\\bb', 'ab b', 1, 'none'],
  ['\\bb\\b', 'ab b', 3, 4],
  ['a+(?!b)', 'aab', 0, 1],
  ['[a-z]+$', 'ab', 0, 2],
  ['[a-z]+$', 'abé', 0, 'none'],
  ['"[^"]*"', '"é" "', 0, 3],
])('the automaton of %s on %s from %i gives %s', (source, subject, from, end) => {
  expect(glance(source, subject, from)).toBe(end);
});

test.each([
  ['a$', 'a\n', 0, ''],
  ['(a)\\1', 'aa', 0, ''],
  ['(?:a*)*b', 'ab', 0, ''],
  ['(?>a|ab)c', 'abc', 0, ''],
  ['a(?=bc)', 'abc', 0, ''],
  ['[a-é]', 'é', 0, ''],
  ['.', '😀', 0, 'u'],
  ['\\ba', 'éa', 1, ''],
  ['a*', 'a'.repeat(GLANCE_UNITS + 1), 0, ''],
])('it leaves %s on %j to an engine', (source, subject, from, flags) => {
  expect(glance(source, subject, from, flags)).toBe('unknown');
});

test.each(['(*:m)a', 'a(*COMMIT)b', 'a(?C1)', '(*NOTEMPTY)a?', '(*CRLF)a', 'ab?'.repeat(100)])(
  '%s has none',
  (source) => expect(automatonOf(source)).toBeNull(),
);

test('a table stays small where the states are many', () => {
  expect(automatonOf('[ab]*a[ab]{30}')?.byteLength).toBeLessThan(16_000);
  expect(glance('[ab]*a[ab]{30}', 'ab'.repeat(18))).toBe('unknown');
});

test('groups still come from an engine', () => {
  withJit({ source: '^(a)(b)?', flags: '', options: {} }, 'glances', (re) => {
    for (let i = 0; i < 3; i++)
      expect([re.test('ab'), ...(re.exec('ac') ?? [])]).toEqual([true, 'a', 'a', undefined]);
  });
});

test('a loop over attempts still meets its timeout', () => {
  withJit({ source: 'a', flags: 'gy', options: { timeout: 1 } }, 'glances', (re) => {
    expect(() => 'a'.repeat(20_000_000).replace(re, '')).toThrow(
      expect.objectContaining({ name: 'PCRELimitError' }),
    );
  });
});
