// Generated patterns and subjects. The alphabets are tiny, so that the two meet often.
import fc from 'fast-check';
import type { FindOptions, PCREOptions } from '../../src/index.js';

const words = (text: string) => text.trim().split(/\s+/);
const oneOf = (text: string) => fc.constantFrom(...words(text));
const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.filter(([weight]) => weight > 0).map(([weight, arbitrary]) => ({ weight, arbitrary })));

const LETTERS = oneOf('a a a a b b b c A B 1 - ab ab abc ba aa \\x20 \\n');
const RARE_LETTERS = oneOf(String.raw`
  é É я Я k K ſ 😀 😁 𐐀 \r \0 \xff \x{100} \x{8000} \x{fffd} \x{301} i İ ı µ ß σ ǅ _ \t \x85 \xa0 \x{2028} ー`);
const CLASSES = oneOf(
  String.raw`. . [ab] [ab] [^a] [^ab] [a-c] \w \w \W \d \D \s \S [\s\S] [^\n] [b-] [a1\n]`,
);
const RARE_CLASSES = oneOf(String.raw`
  \h \H \v \V \N \R \X \p{L} \p{Lu} \P{Ll} \p{Cyrillic} \p{So} [[:upper:]] [[:^alpha:]] [^\p{Lu}b] [а-я] [^я]
  [😀-😂a] [^😀] [\0a] [^\0] [a\xff] [\x{100}-\x{7fff}] [acegikmoqsu\x{101}\x{103}\x{44f}\x{8000}\x{8002}\x{8004}]
  (?[[a-c]-[b]]) (?[\p{L}&![aя]]) (?[\p{Lu}^[A-ac]]) [\x02\x13\x24\x35\x46\x57\x68\x79\x8a\x9ba]`);
/** Classes of different kinds that share some characters, so that a repeat of one must give back to another. */
const OVERLAPPING_CLASSES = oneOf(String.raw`
  \P{L} \P{N} \P{Lu} \p{L&} \p{M} \p{Mn} \p{Nd} \p{P} \p{Z} \P{Z} \p{Cc} \p{Any} \p{Xan} \P{Xwd} \p{Xsp} \p{Latin}
  \P{Latin} \p{Hiragana} \p{Katakana} \p{sc=Common} \p{Alphabetic} \P{ASCII} \p{bc=L} [\p{M}\d] [^\s\p{L}] [\W\p{Ll}]
  [[:punct:]] [[:graph:]] [[:^print:]] [[:space:]] [[:word:]] [[:xdigit:]]`);
const SETTINGS = oneOf('(?i) (?-i) (?m) (?s) (?U) (?r) (?a) (?aW) (?n) (?^)');
const ANCHORS = oneOf(String.raw`^ $ \b \b \B \A \z \Z \G`);
const REFERENCES = oneOf(String.raw`\1 \1 \2 \g{-1} \k<n> (?i:\1)`);
const CALLS = oneOf('(?1) (?1) (?2) (?R) (?&n) (?1(1)) (?1(2)) (?2(1,2))');
const VERBS = oneOf(`
  (*COMMIT) (*PRUNE) (*SKIP) (*THEN) (*THEN) (*ACCEPT) (*F) (*SKIP)(*F) (*:m) (*:n) (*SKIP:m) (*SKIP:n) (*PRUNE:m)
  (*THEN:n) (*COMMIT:m) (*ACCEPT:n) (?C1) (?C2) (?C'x')`);
const QUANTIFIERS = fc
  .tuple(
    oneOf('* * * + + + ? ? {2} {0,2} {1,3} {2,} {2,4} {3} {0,20} {9,} {0} {1} {17,33}'),
    fc.constantFrom('', '', '', '?', '+'),
  )
  .map((parts) => parts.join(''));

/** How much of PCRE2 a pattern may use. Each level adds to the one before. */
export const LEVELS = ['regular', 'references', 'recursion', 'verbs'] as const;
export type Level = (typeof LEVELS)[number];

export function patterns(level: Level): fc.Arbitrary<string> {
  const from = (needed: Level, weight: number) =>
    LEVELS.indexOf(level) >= LEVELS.indexOf(needed) ? weight : 0;
  const character = weighted(
    [10, LETTERS],
    [1, RARE_LETTERS],
    [6, CLASSES],
    [2, RARE_CLASSES],
    [2, OVERLAPPING_CLASSES],
  );
  const repeated = (atom: fc.Arbitrary<string>) => fc.tuple(atom, QUANTIFIERS).map((parts) => parts.join(''));
  const opener = weighted(
    [12, oneOf('( ( ( ( (?: (?: (?: (?> (?= (?! (?<n> (?i:')],
    [1, oneOf('(?| (*napla: (*sr: (*asr:')],
    [from('references', 1), oneOf('(*scs:(1) (*scs:(2,<n>)')],
  );
  const condition = weighted(
    [2, oneOf(String.raw`?=a ?!b ?<=a ?<!\w ?=(a) ?!(b)`)],
    [from('references', 3), oneOf('1 2 <n>')],
    [from('recursion', 2), oneOf('R R1 R&n')],
  );
  const bounded = fc
    .array(
      weighted(
        [6, character.filter((item) => item !== '\\R' && item !== '\\X')],
        [1, ANCHORS],
        [
          3,
          oneOf(
            String.raw`a? b{0,2} \w{1,3} .{0,2}? [ab]{1,2}+ (a) (.?) (?:a|bc) (a|ab|) (?=a) (?<!b) (?>a|ab) |`,
          ),
        ],
        [from('verbs', 1), VERBS],
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((items) => items.join(''));
  const lookbehind = fc
    .tuple(oneOf('(?<= (?<= (?<! (*naplb:'), bounded)
    .map(([open, body]) => `${open}${body})`);

  const nested = (depth: number): fc.Arbitrary<string> => {
    const inner = depth > 0 ? nested(depth - 1) : LETTERS;
    const group = weighted(
      [10, fc.tuple(opener, inner).map(([open, body]) => `${open}${body})`)],
      [1, fc.tuple(condition, inner, inner).map(([test, yes, no]) => `(?(${test})(?:${yes})|(?:${no}))`)],
    );
    const item = weighted(
      [10, character],
      [7, repeated(character)],
      [2, ANCHORS],
      [1, lookbehind],
      [1, SETTINGS],
      [depth > 0 ? 6 : 1, group],
      [depth > 0 ? 5 : 1, repeated(group)],
      [from('references', 2), weighted([3, REFERENCES], [1, repeated(REFERENCES)], [1, fc.constant('\\K')])],
      [from('recursion', 2), weighted([2, CALLS], [1, repeated(CALLS)])],
      [from('verbs', 6), VERBS],
    );
    const branch = fc
      .array(item, { minLength: depth === 2 ? 1 : 0, maxLength: 3 })
      .map((items) => items.join(''));
    const branches = (minLength: number, maxLength: number) =>
      fc.array(branch, { minLength, maxLength }).map((each) => each.join('|'));
    return weighted([12, branch], [5, branches(2, 3)], [1, branches(4, 6)]);
  };
  // References to groups that are missing would not compile.
  const definitions = '(?(DEFINE)(a|b)(?<n>b+))';
  return fc.tuple(nested(2), nested(1)).map(([a, b]) => (level === 'regular' ? a : `${a}${b}${definitions}`));
}

const PIECES = weighted(
  [14, fc.constantFrom('a', 'a', 'a', 'b', 'b', 'ab', 'abc', 'c', 'A', 'B', '1', '-', ' ', '\n')],
  [
    2,
    fc.constantFrom(...'éÉяЯkKKſs😀😁𐐀𐐨\r\0\xff\u0100\u8000\u0301\ufffd', '\r\n', '\ud83d', '\ude00', '🇩🇪🇫'),
  ],
  [
    1,
    fc.constantFrom(...'_iIİıµΜŸßẞσςǅǆ\t\v\x85\xa0\u180e\u2028あーア中٣각\u1100\u1161\u0600', '👩\u200d👩'),
  ],
  [
    1,
    fc
      .tuple(fc.constantFrom('a', 'b', '-', 'я', '😀'), fc.integer({ min: 5, max: 40 }))
      .map(([c, n]) => c.repeat(n)),
  ],
);

export const subjects = fc.array(PIECES, { maxLength: 12 }).map((pieces) => pieces.join(''));

const rarely = <T extends object>(choices: T[]) =>
  weighted<object>([5, fc.constant({})], [1, fc.constantFrom(...choices)]);

const compileOptions = fc
  .tuple(
    rarely([{ ucp: true }, { ucp: true, caselessRestrict: true }, { matchUnsetBackref: true }]),
    rarely([
      { ucp: true, asciiBsw: true },
      { ucp: true, asciiBsd: true, asciiBss: true, asciiPosix: true },
      { turkishCasing: true },
      { bsr: 'anycrlf' },
      { matchWord: true },
      { matchLine: true },
      { allowLookaroundBsk: true },
      { noAutoPossess: true },
      { noDotstarAnchor: true },
    ]),
    rarely([
      { newline: 'crlf' },
      { newline: 'any' },
      { newline: 'anycrlf' },
      { newline: 'cr' },
      { newline: 'nul' },
    ]),
    rarely([{ firstLine: true }, { endAnchored: true }, { altCircumflex: true }, { noStartOptimize: true }]),
  )
  .map((parts): PCREOptions => Object.assign({}, ...parts));

const findOptions = fc
  .tuple(
    rarely([{ start: 1 }, { start: 2 }, { start: 3 }]),
    rarely([
      { anchored: true },
      { endAnchored: true },
      { notEmpty: true },
      { notEmptyAtStart: true },
      { offsetLimit: 3 },
      { notBol: true },
      { partial: 'hard' as const },
      { notEol: true },
    ]),
  )
  .map((parts): FindOptions => Object.assign({}, ...parts));

export interface Case {
  source: string;
  flags: string;
  options: PCREOptions;
  searches: { subject: string; options: FindOptions }[];
}

export function cases(level: Level): fc.Arbitrary<Case> {
  return fc.record(
    {
      source: patterns(level),
      flags: fc.constantFrom('', '', '', 'i', 'u', 'u', 'iu', 'm', 's', 'mu', 'isu', 'U', 'D', 'A', 'v', 'y'),
      options: compileOptions,
      searches: fc.array(fc.record({ subject: subjects, options: findOptions }, { noNullPrototype: true }), {
        minLength: 1,
        maxLength: 12,
        size: 'max',
      }),
    },
    { noNullPrototype: true },
  );
}

/** The same case with subjects that fit in a byte a character. */
export function inLatin1(each: Case): Case {
  const narrow = (subject: string) => Buffer.from(subject, 'latin1').toString('latin1');
  return {
    ...each,
    searches: each.searches.map((search) => ({ ...search, subject: narrow(search.subject) })),
  };
}

export const latin1Cases = (level: Level) => cases(level).map(inLatin1);
