import { expect, test } from 'vitest';
import { PCRE, type PCREOptions } from '../../src/index.js';
import { patternOf } from '../../src/api/regexp/exec.js';
import { fold } from '../../src/unicode/fold.js';

function required(source: string, flags = '', options?: PCREOptions): string[] {
  const { clauses } = patternOf(new PCRE(source, flags, options)).matcher.tier.profile;
  return [...new Set(clauses.map((literals) => literals.join('|')))];
}

test.each([
  ['Firefox/(\\d+)\\.\\d', ['firefox/', '.']],
  ['(?:^|[^a-z])(?i)Bot\\b', ['bot']],
  ['^(?:get|put) /\\w+\\.php', ['get /|put /', '.php']],
  ['colou?r', ['color|colour']],
  ['[Ss]pider[ _]x', ['spider x|spider_x']],
  ['ab+c', ['ab', 'bc']],
  ['a{3}b', ['aaab']],
  ['x(?:ab)+y', ['xab', 'ab', 'y']],
  ['(?:foo\\d+ba|\\wquux)', ['foo|quux', 'ba|quux']],
  ['(?<=Mr\\. )\\w+(?=, Esq)', [', esq', 'mr. ']],
  ['a\\Kb(*PRUNE)c(?!d)', ['abc']],
  ['(a)?(?(1)yes|no)', ['yes|ayes|no|ano']],
  ['(ab)\\1c(?1)d', ['ab', 'c', 'd']],
])('%s', (source, clauses) => {
  expect(required(source)).toEqual(clauses);
});

test.each([
  '',
  '\\d+',
  'foo|\\d',
  '(?:foo)?',
  '(?:foo)*',
  '(?!foo)',
  '(?:(*ACCEPT))?foo',
  '(?(DEFINE)(foo))',
])('%s requires nothing', (source) => expect(required(source)).toEqual([]));

test('a caseless word is one literal in any script', () => {
  expect(required('Kiss ПРИВЕТ οδός', 'iu')).toEqual(['kiss привет οδόσ']);
});

test('folding twice changes nothing', () => {
  const folded = Array.from({ length: 0x10000 }, (_, unit) => fold(unit));
  expect(folded.filter((each) => fold(each) !== each)).toEqual([]);
});
