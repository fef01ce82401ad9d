import { expect, test } from 'vitest';
import { PrefixAutomaton, Verdict } from '../../src/jit/plan/prefix-automaton.js';
import { treeOf } from './trees.js';

const VERDICTS = { matches: Verdict.MATCHES, fails: Verdict.FAILS, open: Verdict.OPEN };

test.each<[string, string, keyof typeof VERDICTS]>([
  ['^\\s*(?://|#)', '   // note', 'matches'],
  ['^\\s*(?://|#)', '   / 2', 'fails'],
  ['^(?:ab){2,3}c', 'ababc', 'matches'],
  ['^(?:ab){2,3}c', 'ababababc', 'fails'],
  ['^a++a', 'aaab', 'fails'],
  ['^a{0,2}+a', 'aaab', 'matches'],
  ['^a^b', 'ab', 'fails'],
  ['^a$', 'a\n', 'open'],
  ['^(?>a|ab)c', 'abc', 'open'],
  ['^(?:a|ab)++c', 'abc', 'open'],
  ['^(?:a*)*b', 'ab', 'open'],
  ['^.x', 'éx', 'open'],
  ['^a*b', `${'a'.repeat(40)}b`, 'open'],
])('%s on %j: %s', (source, subject, verdict) => {
  expect(new PrefixAutomaton(treeOf(source)).judge(subject)).toBe(VERDICTS[verdict]);
});
