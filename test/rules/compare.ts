// Runs generated rules as a set, on strings and on bytes, and as a plain loop over them on the interpreter.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import {
  BytePatternSet,
  BytePCRE,
  PatternSet,
  PCRE,
  PCRELimitError,
  type PCREOptions,
} from '../../src/index.js';
import { stateOf } from '../../src/api/sets/any-set.js';
import { cache } from '../../src/patterns/cache.js';
import { windowSizes } from '../../src/search/windows/sizes.js';
import { isDisputed, ORACLE, spliced, unlessRefused } from '../bytes/compare.js';
import { cases, type Level, subjects } from '../jit/arbitraries.js';
import { SMALL_WINDOWS, USUAL_WINDOWS } from '../small-windows.js';
import { collect, cut } from '../streams/compare.js';

/** A pattern keeps the size of its next piece beyond a change of these, so that must not become 0. */
const SMALL_FOR_A_WHILE = { ...SMALL_WINDOWS, piece: 0 };

export interface SetCase {
  rules: { source: string; flags: string; options: PCREOptions }[];
  texts: string[];
  /** Picks the positions that `find` is called at, one after another. */
  starts: number[];
  splices: [at: number, byte: number][];
  kind: 'string' | 'bytes';
  engine: 'interpreter' | 'jit';
  /** Rules that match nothing come first, so that the others lie across two words of bits. */
  padding: number;
  /** How much the set knows of its rules: what a new one does, or also their profiles, or also their openings. */
  stage: 'new' | 'prepared' | 'worn';
  /** Of the chunks of a stream. */
  sizes: number[];
  hasSmallWindows: boolean;
}

/** Rules with a literal that leads to their start, and those that a remembered search could get wrong. */
const shaped = fc
  .tuple(
    fc.constantFrom(
      ...String.raw`_ _ _ \w+ [ab]{1,3} .? \s* (?:a|bc)+ [^a]* \X я* \G (?!\G) (?:\G|-) (?<=\G.) a+\K [\w-]+\K .*?\K (?s:.*) (?s:(.*?)) (?s:.*)\K \w+\K\w* (?:a\K|b) (?:\G|b)\w*\K (?<=b) (?<=\K.) (?<=(.))\w? (?<!\S)b? \b ^`.split(
        ' ',
      ),
    ),
    fc.constantFrom('ab', 'abc', 'c', '1', '-', 'k', 's', 'é', 'я', '😀', '(?:ab|c)', '(?:b+c|1)', '\\n'),
    fc.constantFrom('', '', '', '\\w', '.*b', '(?=a)', '$', '\\b', '\\Ka', '(*SKIP)(*F)|b', '\\K'),
  )
  .map((parts) => parts.join('').replace('_', ''));

export function setCases(level: Level): fc.Arbitrary<SetCase> {
  const rule = fc.tuple(cases(level), shaped, fc.nat(39)).map(([{ source, flags, options }, other, lot]) => ({
    source: lot % 2 ? source : other,
    flags: lot < 2 ? `${flags}y` : flags,
    options: lot % 4 ? options : { ...options, allowLookaroundBsk: true },
  }));
  const long = fc
    .tuple(subjects, subjects, fc.integer({ min: 2, max: 25 }))
    .map(([a, b, n]) => a.repeat(n) + b);
  return fc.record(
    {
      rules: fc.array(rule, { minLength: 1, maxLength: 6 }),
      texts: fc.array(fc.oneof({ weight: 3, arbitrary: subjects }, long), { minLength: 1, maxLength: 4 }),
      starts: fc.array(fc.nat(40), { maxLength: 8 }),
      splices: fc.array(fc.tuple(fc.nat(30), fc.constantFrom(0x80, 0xc3, 0xe2, 0xff)), { maxLength: 2 }),
      kind: fc.constantFrom('string', 'bytes'),
      engine: fc.constantFrom('interpreter', 'interpreter', 'jit'),
      padding: fc.constantFrom(0, 0, 0, 30),
      stage: fc.constantFrom('new', 'prepared', 'worn'),
      sizes: fc.array(fc.oneof(fc.nat(12), fc.nat(200)), { maxLength: 4 }).map((sizes) => [...sizes, 1]),
      hasSmallWindows: fc.boolean(),
    },
    { noNullPrototype: true },
  );
}

const essence = (found) =>
  found && { rule: found.index, places: [...found.match.indices], mark: found.match.mark };

/** The members of a set, as the manual defines them. */
class Loop {
  constructor(
    private readonly rules,
    private readonly firstIndex: number,
  ) {}

  all(subject, options = {}) {
    return this.rules
      .map((rule, i) => ({ index: this.firstIndex + i, match: rule.find(subject, options) }))
      .filter(({ match }) => match !== null);
  }

  find(subject, options) {
    return this.all(subject, options).sort((a, b) => a.match.index - b.match.index)[0] ?? null;
  }

  *findAll(subject, { start, anchored }) {
    for (let found; start <= subject.length && (found = this.find(subject, { start, anchored }));) {
      yield found;
      const [begin, end] = found.match.indices[0];
      const isUtf = this.rules[found.index - this.firstIndex].info.utf;
      start = end > begin && end > start ? end : nextCharacter(subject, Math.max(start, end), isUtf);
    }
  }

  scan(subject, options) {
    return this.rules
      .flatMap((rule, i) =>
        Array.from(rule.findAll(subject, options), (match) => ({ index: this.firstIndex + i, match })),
      )
      .sort((a, b) => a.match.index - b.match.index);
  }

  /** Undefined if the matches overlap or run backward, which a substitution may refuse. */
  bracketed(subject) {
    const pieces = [];
    let copied = 0;
    for (const { match } of this.findAll(subject, { start: 0, anchored: false })) {
      const [start, end] = match.indices[0];
      if (start < copied || end < start) return undefined;
      pieces.push(subject.slice(copied, start), '<', subject.slice(start, end), '>');
      copied = end;
    }
    return joined([...pieces, subject.slice(copied)], subject);
  }
}

const joined = (pieces, like) =>
  typeof like === 'string' ? pieces.join('') : Buffer.concat(pieces.map((piece) => Buffer.from(piece)));

function nextCharacter(subject: string | Buffer, index: number, isUtf: boolean): number {
  if (!isUtf) return index + 1;
  if (typeof subject === 'string') return index + (subject.codePointAt(index) > 0xffff ? 2 : 1);
  for (let start = Math.max(0, index - 3); start <= index; start++) {
    const [character = ''] = subject.toString('utf8', start, start + 4);
    const bytes = Buffer.from(character);
    const end = start + bytes.length;
    if (end > index && bytes.equals(subject.subarray(start, end))) return end;
  }
  return index + 1;
}

function resultsOf(set, subject, starts: number[]) {
  const inside = starts.map((start) => start % (subject.length + 1));
  const positions = [...inside.toSorted((a, b) => a - b), ...inside];
  const start = inside.at(0) ?? 0;
  return {
    all: set.all(subject).map(essence),
    allFrom: set.all(subject, { start }).map(essence),
    find: positions.map((start) => essence(set.find(subject, { start }))),
    anchored: inside.map((start) => essence(set.find(subject, { start, anchored: true }))),
    findAll: Array.from(set.findAll(subject, { start }), essence),
    lexed: Array.from(set.findAll(subject, { start, anchored: true }), essence),
    scan: set.scan(subject).map(essence),
    scanFrom: set.scan(subject, { start }).map(essence),
  };
}

/** Throws at a difference, and gives the number of matches that `findAll` and `scan` agreed on. */
export async function compareSets(each: SetCase): Promise<number> {
  const { rules, texts, starts, splices, kind, engine, padding, stage } = each;
  const [One, Many] = kind === 'string' ? [PCRE, PatternSet] : [BytePCRE, BytePatternSet];
  const make = ({ source, flags, options }: SetCase['rules'][number], more: PCREOptions) =>
    new One(source, `${flags}dJ`, { ...options, ...more } as object);
  const usable = rules.filter((rule) => !isDisputed(rule.source) && unlessRefused(() => make(rule, ORACLE)));
  const loop = new Loop(
    usable.map((rule) => make(rule, ORACLE)),
    padding,
  );
  if (stage === 'new') forgetPatterns();
  const patterns = usable.map((rule) => make(rule, { engine }));
  const set = new Many([...Array(padding).fill('never'), ...patterns], '', { engine });
  if (stage !== 'new') await set.prepare();
  if (stage === 'worn') learnOpenings(set);

  let compared = 0;
  for (const text of texts) {
    const subject = kind === 'string' ? text : spliced(text, splices);
    const expected = unlessRefused(() => resultsOf(loop, subject, starts));
    if (expected === undefined) continue;
    deepStrictEqual(resultsOf(set, subject, starts), expected);
    compared += expected.findAll.length + expected.scan.length;

    const bracketed = unlessRefused(() => loop.bracketed(subject));
    if (bracketed !== undefined) deepStrictEqual(set.substitute(subject, '<$0>'), bracketed);
    Object.assign(windowSizes, each.hasSmallWindows ? SMALL_FOR_A_WHILE : USUAL_WINDOWS);
    try {
      await compareCuts(set, loop, subject, each.sizes, bracketed);
    } catch (error) {
      // Only the whole subject can show that it lacks what a match requires, and so spare a catastrophic attempt.
      if (!(error instanceof PCRELimitError) || patterns[error.rule.index - padding].explain().linear)
        throw error;
    } finally {
      Object.assign(windowSizes, USUAL_WINDOWS);
    }
  }
  return compared;
}

async function compareCuts(set, loop: Loop, subject: string | Buffer, sizes: number[], bracketed) {
  const found = async (matches) => (await collect(matches)).map(essence);
  deepStrictEqual(await found(set.scanIn(cut(subject, sizes))), loop.scan(subject, {}).map(essence));
  for (const anchored of [false, true]) {
    const expected = unlessRefused(() => Array.from(loop.findAll(subject, { start: 0, anchored }), essence));
    if (expected) deepStrictEqual(await found(set.findAllIn(cut(subject, sizes), { anchored })), expected);
  }
  if (bracketed === undefined) return;
  deepStrictEqual(joined(await collect(set.substituteIn(cut(subject, sizes), '<$0>')), subject), bracketed);
}

/** So that no rule has a profile from an earlier case. */
function forgetPatterns(): void {
  const size = cache.sizeInMib;
  cache.sizeInMib = 0;
  cache.sizeInMib = size;
}

function learnOpenings(set: object): void {
  const { starts, rules } = stateOf(set).ruleSet;
  for (const { index } of rules) for (let i = 0; i < 1000; i++) starts.noteFailure(index);
}
