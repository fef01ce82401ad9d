import fc from 'fast-check';
import { describe, it } from 'vitest';
import { oneOf, patternOf, QUANTIFIERS, runs, textOf, type Vocabulary } from '../ecmascript/generate.js';
import { expectLikeRegExp } from '../ecmascript/oracle.js';

// The two syntaxes agree as long as no repeated group captures or can be empty.
const WORDS: Vocabulary = {
  atoms: ['a', 'b', '😀', '.', '[ab]', '[^a]', '\\w', '(?:ab|a)', '(?:a+b)', '(?:b|.😀)'],
  anchors: ['^', '$', '\\b', '\\B', '(?=a)', '(?!b)', '(?<!a)', '(?<=b.*)'],
  openers: [],
  lookarounds: [],
  quantifiers: QUANTIFIERS,
};

const piece = patternOf(WORDS, 0);
const unbounded = oneOf(['a*', '.*?', '\\w+', '[^b]+?', '(?:ab?)*', '.{0,300}']);
const subjects = fc.array(textOf(['a', 'a', 'b', 'B', ' ', '😀'], 9), { minLength: 5, maxLength: 5 });

function compare(patterns: fc.Arbitrary<string>): void {
  fc.assert(
    fc.property(patterns, oneOf(['', 'i', 'u', 'iu']), subjects, (source, flags, texts) =>
      expectLikeRegExp(source, flags, texts, { dialect: 'pcre' }),
    ),
    { ...runs(150), includeErrorInReport: true },
  );
}

describe('a generated unbounded lookbehind matches as in RegExp', () => {
  it('with captures', () => {
    const parts = fc.tuple(oneOf(['=', '=', '!']), piece, unbounded, piece, piece);
    compare(parts.map(([sign, a, long, b, after]) => `(?<${sign}(${a})(${long})(${b}))(?:${after})`));
  });

  it('with references', () => {
    const parts = fc.tuple(piece, unbounded, piece);
    compare(parts.map(([before, long, last]) => `(${before})(?<=\\3(${long})(${last})\\1)\\2`));
  });

  it('inside and around other lookarounds', () => {
    const opener = oneOf(['(?=', '(?!', '(?<=', '(?<!']);
    const parts = fc.tuple(opener, opener, unbounded, unbounded, piece, piece);
    compare(
      parts.map(([outer, inner, x, y, a, b]) => `${outer}(${x})${inner}(${a})(?<=(${y}))${y})(?:${b}))`),
    );
  });
});
