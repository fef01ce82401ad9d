import { expect, test } from 'vitest';
import { stateOf } from '../../src/api/sets/any-set.js';
import { PatternSet } from '../../src/index.js';

const sketchOf = (source: string) =>
  stateOf(new PatternSet([source]))
    .ruleSet.rules[0].sketch()
    .map((literals) => literals.join('|'));

test.each([
  [String.raw`Firefox/(\d+)\.\d`, ['firefox/', '.']],
  [String.raw`^(?:get|put) /\w+\.php`, ['.php', 'get|put']],
  ['colou?r', ['colo', 'r']],
  ['(?:ab)+(?:optional)?(?=cde)', ['cde', 'ab']],
  ['(?i)caféine', ['caf', 'ine']],
])('%s', (source, clauses) => expect(sketchOf(source)).toEqual(clauses));

test.each([
  '',
  String.raw`foo|\d`,
  '(?:foo)*',
  '(?:foo)*+',
  '(?:foo){0}',
  '(?!foo)',
  '(?:(*ACCEPT))?foo',
  '(x)?(?(1)foo)',
])('%s has no plain literal', (source) => expect(sketchOf(source)).toEqual([]));
