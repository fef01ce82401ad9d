// Runs generated rules as a set, on strings and on bytes, and as a plain loop over them on the interpreter.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { BytePatternSet, BytePCRE, PatternSet, PCRE, type PCREOptions } from '../../src/index.js';
import { isDisputed, ORACLE, spliced, unlessRefused } from '../bytes/compare.js';
import { cases, type Level, subjects } from '../jit/arbitraries.js';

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
}

/** Rules with a literal that leads to their start, and those that a remembered search could get wrong. */
const shaped = fc
  .tuple(
    fc.constantFrom(
      ...String.raw`_ _ _ \w+ [ab]{1,3} .? \s* (?:a|bc)+ [^a]* \X я* \G (?!\G) (?:\G|-) (?<=\G.) a+\K (?<=b) (?<=(.))\w? (?<!\S)b? \b ^`.split(
        ' ',
      ),
    ),
    fc.constantFrom('ab', 'abc', 'c', '1', '-', 'k', 's', 'é', 'я', '😀', '(?:ab|c)', '(?:b+c|1)', '\\n'),
    fc.constantFrom('', '', '', '\\w', '.*b', '(?=a)', '$', '\\b', '\\Ka', '(*SKIP)(*F)|b'),
  )
  .map((parts) => parts.join('').replace('_', ''));

export function setCases(level: Level): fc.Arbitrary<SetCase> {
  const rule = fc.tuple(cases(level), shaped, fc.nat(39)).map(([{ source, flags, options }, other, lot]) => ({
    source: lot % 2 ? source : other,
    flags: lot < 2 ? `${flags}y` : flags,
    options,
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

  scan(subject) {
    return this.rules
      .flatMap((rule, i) =>
        Array.from(rule.findAll(subject), (match) => ({ index: this.firstIndex + i, match })),
      )
      .sort((a, b) => a.match.index - b.match.index);
  }
}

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
    find: positions.map((start) => essence(set.find(subject, { start }))),
    anchored: inside.map((start) => essence(set.find(subject, { start, anchored: true }))),
    findAll: Array.from(set.findAll(subject, { start }), essence),
    lexed: Array.from(set.findAll(subject, { start, anchored: true }), essence),
    scan: set.scan(subject).map(essence),
  };
}

/** Throws at a difference, and gives the number of matches that `findAll` and `scan` agreed on. */
export function compareSets({ rules, texts, starts, splices, kind, engine, padding }: SetCase): number {
  const [One, Many] = kind === 'string' ? [PCRE, PatternSet] : [BytePCRE, BytePatternSet];
  const make = ({ source, flags, options }: SetCase['rules'][number], more: PCREOptions) =>
    new One(source, `${flags}dJ`, { ...options, ...more } as object);
  const usable = rules.filter((rule) => !isDisputed(rule.source) && unlessRefused(() => make(rule, ORACLE)));
  const loop = new Loop(
    usable.map((rule) => make(rule, ORACLE)),
    padding,
  );
  const set = new Many([...Array(padding).fill('never'), ...usable.map((rule) => make(rule, { engine }))]);

  let compared = 0;
  for (const text of texts) {
    const subject = kind === 'string' ? text : spliced(text, splices);
    const expected = unlessRefused(() => resultsOf(loop, subject, starts));
    if (expected === undefined) continue;
    deepStrictEqual(resultsOf(set, subject, starts), expected);
    compared += expected.findAll.length + expected.scan.length;
  }
  return compared;
}
