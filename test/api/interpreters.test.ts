// The core holds PCRE2's interpreter twice, and one copy knows no Unicode. Each way to need the other is here.
import { expect, test } from 'vitest';
import { on } from './engines.js';

const interpreted = on('interpreter');
const { raw } = String;

test.each([
  [raw`\p{Greek}+`, 'aαβ', 'αβ'],
  [raw`\P{Greek}`, 'αb', 'b'],
  [raw`[\d\p{Greek}]+`, 'aα1', 'α1'],
  [raw`(?[ \p{Greek} - [α] ])`, 'aαβ', 'β'],
  [raw`\X`, 'e\u0301x', 'e\u0301'],
  [raw`(*UTF).`, '😀', '😀'],
  [raw`(*UCP)\b\w+`, ' жук', 'жук'],
  [raw`(*UCP)(?i)(ж)\1`, 'жЖ', 'жЖ'],
  [raw`(*UCP)[[:alpha:]]`, '1ж', 'ж'],
])('%s gets Unicode without a flag', (source, subject, match) => {
  expect(interpreted(source).exec(subject)?.[0]).toBe(match);
});

test.each([
  [raw`[а-я]+`, 'aжук', 'жук'],
  [raw`[^а-я]`, 'жα', 'α'],
  [raw`(?[ [а-я] - [ж] ])+`, 'жук', 'ук'],
  [raw`\h\R`, 'a\u2003\u2028', '\u2003\u2028'],
  [raw`(*sr:..)`, 'aжук', 'жу'],
  [raw`.`, '😀', '\ud83d'],
])('%s needs none for wide characters', (source, subject, match) => {
  expect(interpreted(source).exec(subject)?.[0]).toBe(match);
});
