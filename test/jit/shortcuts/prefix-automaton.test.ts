import { expect, test } from 'vitest';
import { PrefixAutomaton, Verdict } from '../../../src/jit/shortcuts/prefix-automaton.js';
import { treeOf } from '../trees.js';

const VERDICTS = { matches: Verdict.MATCHES, fails: Verdict.FAILS, open: Verdict.OPEN };

test.each<[string, string, keyof typeof VERDICTS]>([
  ['^\\s*(?://|#)', '   // note', 'matches'],
  ['^\\s*(?://|#)', '   / 2', 'fails'],
  ['^(?:ab){2,3}c', 'ababc', 'matches'],
  ['^(?:ab){2,3}c', 'ababababc', 'fails'],
  ['^a++a', 'aaab', 'fails'],
  ['^a{0,2}+a', 'aaab', 'matches'],
  ['^a^b', 'ab', 'fails'],
  ['^a+$', 'aa', 'matches'],
  ['^a+$', 'aab', 'fails'],
  ['^a+b', 'aa', 'fails'],
  ['^[^a]', '', 'fails'],
  ['^a*$', '', 'matches'],
  ['^a\\z', 'a\n', 'fails'],
  ['^if\\b', 'if (', 'matches'],
  ['^if\\b', 'if', 'matches'],
  ['^if\\b', 'iffy', 'fails'],
  ['^[a-]+\\B-', 'a--', 'matches'],
  ['^[a-]+\\B-', 'a-a', 'fails'],
  ['^a$', 'a\n', 'open'],
  ['^a(?m)$', 'a\nb', 'open'],
  ['^a\\b', 'aé', 'open'],
  ['^a*$', `${'a'.repeat(40)}b`, 'open'],
  ['^(?>a|ab)c', 'abc', 'open'],
  ['^(?:a|ab)++c', 'abc', 'open'],
  ['^(?>a|ab)c', 'abd', 'fails'],
  ['^(?:ab)?+c', 'ad', 'fails'],
  ['^(?!ab)a', 'ab', 'open'],
  ['^(?!ab)a', 'b', 'fails'],
  ['^(?=b)a|^ac', 'a', 'open'],
  ['^(?:a*)*b', 'ab', 'open'],
  ['^.x', 'éx', 'open'],
  ['^a*b', `${'a'.repeat(40)}b`, 'open'],
])('%s on %j: %s', (source, subject, verdict) => {
  expect(new PrefixAutomaton(treeOf(source)).judge(subject, true)).toBe(VERDICTS[verdict]);
});
