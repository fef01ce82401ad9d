import fc from 'fast-check';
import { describe, it } from 'vitest';
import { LOOKAROUNDS, oneOf, patternOf, QUANTIFIERS, runs, textOf, type Vocabulary } from './generate.js';
import { expectLikeRegExp } from './oracle.js';

const words = (text: string) => text.trim().split(/\s+/);

const STRUCTURE: Vocabulary = {
  atoms: words(String.raw`a a b b c . [ab] \1 \2`),
  anchors: words(String.raw`^ $ \b \B`),
  openers: ['(', '(', '(?:'],
  lookarounds: LOOKAROUNDS,
  quantifiers: QUANTIFIERS,
};

function compare(
  patterns: fc.Arbitrary<string>,
  flags: string[],
  subject: fc.Arbitrary<string>,
  count: number,
) {
  const subjects = fc.array(subject, { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(patterns, oneOf(flags), subjects, (...testCase) => expectLikeRegExp(...testCase)),
    { ...runs(count), includeErrorInReport: true },
  );
}

describe('generated patterns match as in RegExp', () => {
  it('with nested groups, repeats, lookarounds and references', () => {
    compare(patternOf(STRUCTURE, 3), ['', 'y', 'i'], textOf(['a', 'a', 'b', 'b', 'c', ' '], 7), 400);
  });

  it('with named groups', () => {
    const named = {
      ...STRUCTURE,
      atoms: words(String.raw`a b \k<x> \k<y> \1`),
      openers: ['(', '(?<x>', '(?<y>'],
    };
    const hasRepeatedName = (source: string) => /\(\?<(\w)>.*\(\?<\1>/.test(source);
    const patterns = patternOf(named, 2).filter((source) => !hasRepeatedName(source));
    compare(patterns, ['', 'u'], textOf(['a', 'b', 'k<x>'], 6), 300);
  });

  const characters = [...'aAkKsS_1 -\n\r\v\u0085\u00a0\u2028\ufeffſ\u212aéÉßẞσςΣıİ😀𐐀𐐨'];
  const sets = words(String.raw`
    a K s é ß ς ı 😀 𐐀 . \d \D \s \S \w \W \n \v [] [\s\S] [a-z] [^a-z] [^\W] [\W\d] [\S\n] [à-ÿ] [^É] \u212a \x53
    \u{10428} \ud83d\ude00 [😀-🙏] \p{Lu} \P{Ll} [^\P{Lu}] [\p{Script=Greek}\d] [^\p{Letter}_] \p{ASCII}`);

  it('with all kinds of characters, under all flags', () => {
    const flags = ['', 'i', 'm', 's', 'u', 'iu', 'ims', 'imsu', 'v', 'mv', 'uy'];
    compare(patternOf({ ...STRUCTURE, atoms: sets }, 1), flags, textOf(characters, 8), 400);
  });

  it('with lone surrogates', () => {
    const atoms = words(String.raw`
      a . [^a] \W 😀 \ud83d \ude00 \ufffd [\ud800-\udfff] [^\ud83d] [\0-\uffff] [\u{1f600}-\u{1f64f}\udc00] \p{Cs}
      \p{So} \P{C} \p{L}`);
    const subject = textOf(['a', '😀', '𐐀', '\ud83d', '\ude00', '\ud800', '\ufffd'], 6);
    compare(patternOf({ ...STRUCTURE, atoms }, 1), ['', 'u', 'iu', 'mu'], subject, 200);
  });

  it('with the operators and strings of v', () => {
    const leaf = oneOf(
      words(String.raw`a b é 😀 \d \w \W \p{Ll} \P{L} [a-c] [^b] \q{ab|c} \q{abc|ab|1😀} \q{|b}`),
    );
    const classOf = (operand: fc.Arbitrary<string>) =>
      fc
        .tuple(
          oneOf(['[', '[', '[', '[^']),
          fc.array(operand, { minLength: 1, maxLength: 3 }),
          oneOf(['', '--', '&&']),
        )
        .map(([opener, operands, operator]) => `${opener}${operands.join(operator)}]`);
    const patterns = fc
      .tuple(oneOf(['', '(?<=']), classOf(fc.oneof(leaf, classOf(leaf))), oneOf(['', '+', 'b', '{2}']))
      .map(([opener, set, rest]) => (opener ? `(?<=(${set}${rest}))` : set + rest));
    compare(patterns, ['v'], textOf(['a', 'ab', 'abc', 'b', 'c', '1', 'é', '😀', '-'], 6), 300);
  });
});

describe('random text is read, or refused, as by RegExp', () => {
  const subject = textOf([...'aAbck018-{},<>^]\\/&pux\0\x01\b\n', 'k<a>', '{1'], 8);

  it('outside classes', () => {
    const pieces = words(String.raw`
      a b c k p u x 0 1 8 41 \ \ \ ( ( ) ) (?: (?= (?<= (?<a> (?< (? [ ] { } {1} {1, {2,1} , * + ? | ^ $ . - / < >
      \k<a> \c \u{ \u00 \x \p{ L} \Q \E \G \K \A \z \h \R (*F) (?> (?#`);
    const patterns = textOf(pieces, 6).filter((source) => source.split('(?<a>').length < 3);
    compare(patterns, ['', '', 'u', 'v'], subject, 2000);
  });

  it('inside classes', () => {
    const pieces = words(String.raw`
      a b c k A 0 1 8 _ \ \ - - -- && & ^ ^^ [ ] ( ) { } | / ! : . = \d \w \b \B \c \- \& \q{ \p{L} \x41 \u0061 [:alpha:]`);
    compare(
      textOf(pieces, 5).map((inside) => `[${inside}]`),
      ['', 'u', 'v'],
      subject,
      2000,
    );
  });
});
