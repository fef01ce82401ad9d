// What the fuzzer checks. Each target's input is plain JSON, so that a find can be replayed.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { PCRE, PCRESyntaxError } from '../../src/index.js';
import { byteCases, compareBytes } from '../bytes/compare.js';
import { compareSets, setCases } from '../rules/compare.js';
import { forgetPatterns, useOnlySavedCode } from '../saved/host.js';
import { compareStreams, streamCases } from '../streams/compare.js';
import { type Case, cases, inLatin1, latin1Cases, type Level } from '../jit/arbitraries.js';
import { compareAttempts, compareEngines, type Configuration } from '../jit/compare.js';

export interface Target<Input = never> {
  /** Its share of the cases. */
  weight: number;
  inputs: fc.Arbitrary<unknown>;
  check: (input: Input) => Promise<void>;
}

function target<Input>(
  weight: number,
  inputs: fc.Arbitrary<Input>,
  check: (input: Input) => unknown,
): Target<Input> {
  return { weight, inputs, check: async (input) => void (await check(input)) };
}

const soup = (pieces: string, maxLength: number) =>
  fc.array(fc.constantFrom(...pieces.trim().split(/\s+/), ' '), { maxLength }).map((each) => each.join(''));

/** The result, or undefined for a syntax error that points into its text. Any other error is a find. */
function unlessMalformed<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    ok(error.offset >= 0 && error.offset <= error.pattern.length);
    return undefined;
  }
}

const engines = (weight: number, level: Level, configuration: Configuration, watch = false) =>
  target(weight, cases(level), (each) => compareEngines(each, configuration, { watch }));

/** The same check on saved code, where nothing may be compiled. */
const saved = <Input>(weight: number, inputs: fc.Arbitrary<Input>, check: (input: Input) => unknown) =>
  target(weight, inputs, async (input) => {
    forgetPatterns();
    const restore = useOnlySavedCode();
    try {
      await check(input);
    } finally {
      restore();
    }
  });

/** Scraps of syntax in any order reach bytecode that the grammar does not. */
const SCRAPS = String.raw`a a b b é 😀 ( ( ) ) ) (?: (?> (?= (?<= (?<! (?| (?i) (?x) (?-i) (?r) (?aD) (?^) (?U) | | * + ? ? {0}
  {1} {2,3} {,2} {3,} [ [^ ] ] - && -- [:alpha:] \w \W \s \b \R \X \C \N \K \1 \Q \E \p{L} \x{100} . ^ $ # (?#) (?1) (?R)
  (?(1) (?(R) (?(VERSION>=10) (*F) (*THEN) (*ACCEPT) [[:<:]] [[:>:]] (?C)`;
const scraps = fc
  .tuple(cases('regular'), soup(SCRAPS, 10))
  .map(([each, source]): Case => ({ ...each, source }));

const repeating = (each: Case, times: number): Case => ({
  ...each,
  searches: each.searches
    .slice(0, 3)
    .map(({ subject, options }) => ({ subject: subject.repeat(times), options })),
});

/** Long subjects fill the stack and the read-ahead, and send a search from one variant of its code to the next. */
const stretched = fc
  .tuple(cases('regular'), fc.integer({ min: 20, max: 300 }))
  .map(([each, times]) => repeating(each, times));

/** A group that begins by calling itself, on subjects that take it many levels deep. */
const leftRecursive = fc
  .tuple(
    cases('regular'),
    fc.constantFrom('^(%|(?1).)$', '(|(?1)(?:%))$', '^((?2)|(?1)(?2))$(?(DEFINE)(%))', '(.|(?1)(?=%).)\\z'),
    fc.integer({ min: 5, max: 30 }),
  )
  .map(([each, frame, times]): Case => ({
    ...repeating(each, times),
    source: frame.replace('%', () => each.source),
  }));

/** The host's `indexOf` answers for a pattern that is nothing but text. */
const plainTexts = fc
  .tuple(cases('regular'), fc.nat(5), fc.integer({ min: 1, max: 4 }))
  .map(([each, start, length]): Case => {
    const text = [...each.searches[0].subject].slice(start, start + length).join('');
    return { ...each, source: `\\Q${text}\\E` };
  });

/** Many words in many scripts are searched for by buckets, or by a trie. */
const word = fc.string({
  unit: fc.constantFrom(...'etaoinQZ1 -éÿятоР中文雷한\u8020\uff21😀'),
  minLength: 1,
  maxLength: 7,
});
const wordLists = fc
  .tuple(
    fc.array(word, { minLength: 2, maxLength: 70, size: 'max' }),
    fc.array(fc.oneof(word, fc.nat(70)), { maxLength: 40, size: 'max' }),
    fc.constantFrom('(?:%)', '\\b(%)\\b', '(?<=%).', '\\w+(?:%)', '(?:%){2}', '^(?:%)'),
    fc.constantFrom('', 'i', 'u', 'imu'),
    fc.boolean(),
  )
  .map(([all, pieces, frame, flags, isFew]): Case => {
    const words = isFew ? all.slice(0, 6) : all;
    const subject = pieces
      .map((each) => (typeof each === 'number' ? words[each % words.length] : each))
      .join('');
    const searches = [subject, subject.toUpperCase(), ...words.slice(0, 3)].map((each) => ({
      subject: each,
      options: {},
    }));
    return { source: frame.replace('%', words.join('|')), flags, options: {}, searches };
  });

const TEMPLATE_PATTERN = '(?<n>a)(b)?|(c)';
const templates = soup(
  String.raw`$ $ $ 0 1 2 3 9 & ' < > n x { } : + - \ \U \l \E \Q * MARK _ ${'`'} é \x{41} g`,
  8,
);
const FLAGS = 'dgimsuvyxnUJAD';

export const TARGETS: Record<string, Target> = {
  regular: engines(10, 'regular', 'default'),
  scalar: engines(4, 'references', 'scalar'),
  unoptimised: engines(4, 'recursion', 'unoptimised'),
  memoized: engines(10, 'regular', 'memoized'),
  latin1: target(10, latin1Cases('recursion'), (each) => compareEngines(each, 'latin1')),
  latin1Words: target(3, wordLists.map(inLatin1), (each) => compareEngines(each, 'latin1')),
  watchedLatin1: target(0.1, latin1Cases('references'), (each) =>
    compareEngines(each, 'latin1', { watch: true }),
  ),
  references: engines(6, 'references', 'default'),
  recursion: engines(6, 'recursion', 'default'),
  leftRecursion: target(1, leftRecursive, (each) => compareEngines(each, 'default')),
  verbs: engines(10, 'verbs', 'default'),
  cut: engines(8, 'recursion', 'cut'),
  cutVerbs: engines(5, 'verbs', 'cut'),
  cutMemoized: engines(6, 'regular', 'cutMemoized'),
  cutScraps: target(8, scraps, (each) => compareEngines(each, 'cut')),
  cutWords: target(2, wordLists, (each) => compareEngines(each, 'cut')),
  inPlace: engines(8, 'recursion', 'inPlace'),
  inPlacePieces: engines(8, 'references', 'inPlacePieces'),
  scrapsInPlace: target(8, scraps, (each) => compareEngines(each, 'inPlace')),
  wordsInPlace: target(2, wordLists, (each) => compareEngines(each, 'inPlacePieces')),
  pieces: engines(8, 'recursion', 'pieces'),
  interpretedPieces: engines(6, 'verbs', 'interpretedPieces'),
  scrapsInPieces: target(8, scraps, (each) => compareEngines(each, 'pieces')),
  stretchedPieces: target(1, stretched, (each) => compareEngines(each, 'inPlacePieces')),
  windows: engines(12, 'regular', 'windows'),
  memoizedWindows: engines(4, 'regular', 'memoizedWindows'),
  latin1Windows: target(6, latin1Cases('recursion'), (each) => compareEngines(each, 'latin1Windows')),
  verbsInWindows: engines(8, 'verbs', 'windows'),
  interpretedWindows: engines(8, 'verbs', 'interpretedWindows'),
  wordsInWindows: target(2, wordLists, (each) => compareEngines(each, 'windows')),
  scrapsInWindows: target(10, scraps, (each) => compareEngines(each, 'windows')),
  interpretedScraps: target(10, scraps, (each) => compareEngines(each, 'interpretedWindows')),
  watchedWindows: engines(0.1, 'references', 'windows', true),
  watched: engines(0.1, 'verbs', 'default', true),
  watchedMemo: engines(0.1, 'regular', 'memoized', true),
  anchored: target(
    6,
    cases('regular').map((each) => ({ ...each, source: `^(?:${each.source})` })),
    (each) => compareEngines(each, 'glances'),
  ),
  plainText: target(3, plainTexts, (each) => compareEngines(each, 'default')),
  plainTextInPieces: target(3, plainTexts, (each) => compareEngines(each, 'pieces')),
  attempts: target(10, cases('regular'), compareAttempts),
  attemptsOfScraps: target(10, scraps, compareAttempts),
  scraps: target(20, scraps, (each) => compareEngines(each, 'default')),
  words: target(4, wordLists, (each) => compareEngines(each, 'default')),
  stretched: target(1, stretched, (each) => compareEngines(each, 'default')),

  bytes: target(8, byteCases('regular'), compareBytes),
  utf8: target(
    8,
    byteCases('references').map((each) => ({ ...each, flags: each.flags.replace(/u|$/, 'u') })),
    compareBytes,
  ),
  verbsInBytes: target(4, byteCases('verbs'), compareBytes),
  sets: target(3, setCases('regular'), compareSets),
  verbsInSets: target(2, setCases('verbs'), compareSets),
  streams: target(8, streamCases('regular'), compareStreams),
  verbsInStreams: target(4, streamCases('verbs'), compareStreams),

  saved: saved(3, cases('recursion'), (each) => compareEngines(each, 'default')),
  savedVerbs: saved(2, cases('verbs'), (each) => compareEngines(each, 'default')),
  savedWindows: saved(2, latin1Cases('references'), (each) => compareEngines(each, 'latin1Windows')),
  savedScraps: saved(3, scraps, (each) => compareEngines(each, 'default')),
  savedStretched: saved(1, stretched, (each) => compareEngines(each, 'default')),
  savedWords: saved(1, wordLists, (each) => compareEngines(each, 'default')),
  savedBytes: saved(2, byteCases('references'), compareBytes),
  savedSets: saved(1, setCases('regular'), compareSets),
  savedStreams: saved(2, streamCases('regular'), compareStreams),

  replace: target(10, templates, (template) => {
    const replaced = (re: RegExp) => 'xabcay'.replace(re, template);
    strictEqual(replaced(new PCRE(TEMPLATE_PATTERN, 'g')), replaced(new RegExp(TEMPLATE_PATTERN, 'g')));
  }),

  substitute: target(10, fc.tuple(templates, fc.boolean()), ([template, extended]) => {
    const re = new PCRE('(?<n>a)(b?)(*:m)', 'g');
    const result = unlessMalformed(() => re.substitute('xaby', template, { extended }));
    if (!/[$\\]/.test(template)) strictEqual(result, `x${template}y`);
    else ok(result === undefined || (result.startsWith('x') && result.endsWith('y')));
  }),

  flags: target(5, soup([...FLAGS, 'q', 'X', 'é'].join(' '), 4), (flags) => {
    const counts = [...flags].map((flag) => (FLAGS.includes(flag) ? flags.split(flag).length - 1 : Infinity));
    const isValid =
      counts.every((count, i) => count <= (flags[i] === 'x' && flags.includes('xx') ? 2 : 1)) &&
      !/u.*v|v.*u/.test(flags);
    const kept = unlessMalformed(() => [...new PCRE('a', flags).flags].sort());
    deepStrictEqual(kept, isValid ? [...flags].sort() : undefined);
  }),

  fromLiteral: target(10, soup(String.raw`/ / ~ # ( ) { } < > \ \ a i u x e + é \Q`, 8), (literal) => {
    const re = unlessMalformed(() => PCRE.fromLiteral(literal));
    if (re === undefined) return;
    const rebuilt = new PCRE(re.source, re.flags, re.options);
    for (const subject of [literal, literal.replaceAll('\\', '')])
      deepStrictEqual(rebuilt.exec(subject), re.exec(subject));
  }),
};
