// `A+B` must give a character back to `B` wherever the two classes share one. Every pair of the common classes is
// tried, and a sample of the rest. POSSESSION=interpreter or POSSESSION=jit tries all on that engine, for many minutes.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cFolder } from '../../scripts/steps/source.mjs';
import { PCRE, type PCREOptions } from '../../src/index.js';
import { CharSet } from '../../src/unicode/char-set.js';

const ENGINES = ['interpreter', 'jit'] as const;

/** The names in each of PCRE2's lists of Unicode values. */
const [general, particular, booleans, bidi, , scripts] = readFileSync(join(cFolder, 'pcre2_ucp.h'), 'utf8')
  .split('enum {')
  .slice(1)
  .map((list) => Array.from(list.matchAll(/^ {2}ucp_(\w+),/gm), (match) => match[1]));

const properties = (names: string[]) => names.flatMap((name) => [`\\p{${name}}`, `\\P{${name}}`]);
const COMMON = [
  ...String.raw`. (?s:.) \N \R \X \d \D \s \S \w \W \h \H \v \V`.split(' '),
  ...'alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit'
    .split(' ')
    .flatMap((name) => [`[[:${name}:]]`, `[[:^${name}:]]`]),
  ...properties([...general, ...particular, 'Any', 'L&', 'Xan', 'Xps', 'Xsp', 'Xuc', 'Xwd']),
];
const ALL = [
  ...COMMON,
  ...properties([...booleans, ...bidi.map((name) => name.replace('bidi', 'bc='))]),
  ...properties(scripts.flatMap((name) => [name, `sc=${name}`])),
];

interface Trial {
  source: string;
  subject: string;
}

class Mode {
  private readonly members = new Map<string, CharSet>();

  constructor(
    readonly flags: string,
    readonly options: PCREOptions,
  ) {}

  /** A character that both classes take, if there is one. */
  shared(a: string, b: string): string | undefined {
    const both = this.membersOf(a).intersect(this.membersOf(b));
    return both.isEmpty ? undefined : String.fromCodePoint(both.max);
  }

  /** What `A+B` matches for each pair. Compiling is what takes the time, so each is a numbered branch of one pattern. */
  matches(batch: Trial[], options: PCREOptions) {
    const branches = batch.map(({ source }, i) => `${i}:${source}`);
    const re = new PCRE(branches.join('|'), `${this.flags}A`, { ...this.options, ...options });
    const found = batch.map(({ source, subject }, i) => [source, re.exec(`${i}:${subject}`)?.[0]]);
    re[Symbol.dispose]();
    return found;
  }

  private membersOf(source: string): CharSet {
    if (!this.members.has(source)) {
      const runs = new PCRE(`${source}++`, this.flags, { ...this.options, engine: 'interpreter' });
      const ranges = (this.flags.includes('u') ? CHARACTERS : CHARACTERS.slice(0, 2)).flatMap((text) =>
        Array.from(runs.findAll(text), ([run]) => [
          run.codePointAt(0),
          [...run.slice(-2)].pop()?.codePointAt(0),
        ]),
      );
      this.members.set(source, CharSet.fromRanges(ranges as never));
    }
    return this.members.get(source) as CharSet;
  }
}

const textOf = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)).join('');
/** All but the surrogates, and the planes that hold nothing new. */
const CHARACTERS = [
  textOf(0, 0xd7ff),
  textOf(0xe000, 0xffff),
  textOf(0x10000, 0x20000),
  textOf(0xe0000, 0xe01ff),
];

const MODES = [
  new Mode('', {}),
  new Mode('u', {}),
  new Mode('u', { ucp: true }),
  new Mode('iu', { ucp: true }),
];

const BATCH = 50;

/** Expects no pair to lose a match, and gives the number of those that have one. */
function check(mode: Mode, engine: PCREOptions['engine'], pairs: string[][]): number {
  const trials = pairs.flatMap(([a, b]): Trial[] => {
    const subject = mode.shared(a, b)?.repeat(2);
    return subject === undefined ? [] : [{ source: `${a}+${b}`, subject }];
  });
  let matched = 0;
  for (let i = 0; i < trials.length; i += BATCH) {
    const batch = trials.slice(i, i + BATCH);
    const expected = mode.matches(batch, { engine: 'interpreter', noAutoPossess: true });
    deepStrictEqual(mode.matches(batch, { engine }), expected);
    matched += expected.filter(([, match]) => match !== undefined).length;
  }
  return matched;
}

const pairsOf = (classes: string[]) => classes.flatMap((a) => classes.map((b) => [a, b]));

const sampleOf = (classes: string[], numRuns: number) =>
  fc.sample(fc.tuple(fc.constantFrom(...classes), fc.constantFrom(...classes)), { seed: 1048, numRuns });

describe.each(ENGINES)('on the %s', (engine) => {
  test.each([
    [String.raw`\w+\p{M}`, 'u', { ucp: true }, 'e\u0301'],
    [String.raw`\P{L}+\P{N}`, '', {}, '--'],
    [String.raw`\p{Hiragana}+\p{Katakana}`, 'u', {}, 'あー'],
    [String.raw`\D+\P{Lu}`, '', {}, 'aa'],
  ])('%s gives a character back', (source, flags, options, subject) => {
    expect(new PCRE(source, flags, { ...options, engine }).exec(subject)?.[0]).toBe(subject);
  });

  describe.each(MODES)('under $flags and $options', (mode) => {
    test('pairs of classes do', () => {
      const common = engine === 'jit' ? sampleOf(COMMON, 100) : pairsOf(COMMON);
      expect(check(mode, engine, [...common, ...sampleOf(ALL, 20)])).toBeGreaterThan(30);
    });

    test.runIf(process.env.POSSESSION === engine)('all pairs do', { timeout: 0 }, () => {
      console.log(check(mode, engine, pairsOf(ALL)), 'pairs match, of', ALL.length, 'classes');
    });
  });
});
