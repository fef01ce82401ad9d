import { expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';
import { type Configuration, withJit } from './compare.js';

const ATOMS = ['a', 'b', '.', '(a|ab)', '(|b)', '(a*)'];
const QUANTIFIERS = ['', '*', '+?', '?+', '{1,2}'];
const ITEMS = [
  ...ATOMS.flatMap((atom) => QUANTIFIERS.map((each) => atom + each)),
  '\\b',
  '$',
  '(?<=a)',
  '(?!b)',
];
const PATTERNS = ITEMS.flatMap((first) => ITEMS.map((second) => first + second));

function stringsOver(alphabet: string, length: number): string[] {
  if (length === 0) return [''];
  return [
    '',
    ...stringsOver(alphabet, length - 1).flatMap((rest) => [...alphabet].map((first) => first + rest)),
  ];
}
const SUBJECTS = [...stringsOver('ab', 4), ...stringsOver('ab\n', 3)];

const outcomes = (re: PCRE) =>
  SUBJECTS.map((subject) =>
    Array.from(subject.matchAll(re), (match) => `${match.index}:${JSON.stringify(match)}`).join(),
  );

test.each<Configuration>(['default', 'memoized'])(
  'every pair of items on every short subject: %s',
  (configuration) => {
    for (const source of PATTERNS) {
      const expected = outcomes(new PCRE(source, 'g', { engine: 'interpreter' }));
      expect(withJit({ source, flags: 'g', options: {} }, configuration, outcomes), source).toEqual(expected);
    }
  },
);

test.each(['^%', '^%$', '%$', '^%\\z'])(
  'one line after another, answered by an automaton where there is one: %s',
  (frame) => {
    const answers = (re: PCRE) => SUBJECTS.map((subject) => `${re.test(subject)} ${re.exec(subject)}`);
    for (const source of PATTERNS.map((inside) => frame.replace('%', () => inside))) {
      const expected = answers(new PCRE(source, '', { engine: 'interpreter' }));
      expect(withJit({ source, flags: '', options: {} }, 'glances', answers), source).toEqual(expected);
    }
  },
);
