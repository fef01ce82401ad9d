import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePatterns } from '../../src/cli/compile.js';
import { type Block, LF } from '../../src/cli/lines.js';
import { LineSearcher } from '../../src/cli/match/line-searcher.js';
import { MultilineSearcher } from '../../src/cli/match/multiline-searcher.js';
import type { Passage } from '../../src/cli/match/passage.js';
import { scoutFor } from '../../src/cli/match/scout.js';
import { windowContext } from '../../src/cli/match/window-context.js';
import { readSettings } from '../../src/cli/settings.js';

const ATOMS = String.raw`a b a+ b* . \s \s* \s*+ [^a] [^a]* \n ^ $ \b \B \A \z \Z \G \K \R (?!\s) (?!a) (?<!b)
  (?<!\W) (?=\s) (?<=a\n) (?<=(?<=a\n)b\n) (?>\s*) (?-m) (?s) (?i) | (?:a|\n)+? (*SKIP) (*COMMIT) (*F)
  (\s?)\1 (?=(\s*))\1 [\s] [^]a] []-b\n] [[:space:]] [[:^alpha:]] \W \D{2} \H \v \P{L} \p{Any} \pC \x0a \x{a} \12 \cJ
  \N é É? \X (?s:.) (?-s) (?i-s) (?<!^) (?!$) (?|(a)|(\n)) [[:<:]] \Qa\E (?x)`
  .split(/\s+/)
  .concat('[ \\n]+', '[^ ]', '[^\\ a]', '\n', '\\\n');

const sources = fc.array(
  fc.array(fc.constantFrom(...ATOMS), { minLength: 1, maxLength: 4 }).map((atoms) => atoms.join('')),
  { minLength: 1, maxLength: 2 },
);
const texts = fc.string({
  unit: fc.constantFrom('a', 'b', ' ', 'é', '😀', '\n', '\n'),
  maxLength: 60,
  size: 'max',
});

function compile(list: string[], ...args: string[]) {
  const written = list.map((text, line) => ({ text, file: '', line }));
  const { patterns, faults } = compilePatterns(written, readSettings([...args, 'unused']));
  expect(faults).toEqual([]);
  return patterns;
}

function blockOf(text: string, origin = 0): Block {
  return { bytes: Buffer.from(text), charset: 'utf8', terminator: LF, offsetAt: (index) => origin + index };
}

/** Runs of unmatched lines may be cut anywhere, so they are given line by line. */
function outline(passages: Iterable<Passage>) {
  return Array.from(passages, (passage): unknown[][] => {
    const text = passage.block.bytes.toString('utf8', passage.start, passage.end);
    if (passage.kind === 'failed') return [[passage]];
    if (passage.kind === 'unmatched') return text.split('\n').map((line) => [line]);
    const { subject, start, end, hits } = passage.matches();
    expect(subject.slice(start, end)).toBe(text);
    const offset = passage.block.offsetAt(passage.start);
    return [[text, offset, Array.from(hits, (hit) => [hit.start - start, hit.match[0]])]];
  }).flat();
}

test('scouting a block finds just the lines that match by themselves', () => {
  const property = fc.property(
    sources,
    texts,
    fc.constantFrom('-n', '-w', '-x', '-i'),
    (list, text, option) => {
      const patterns = compile(list, option);
      const searcher = new LineSearcher(patterns, LF);
      const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
      const expected = lines.map((line) => [line, patterns.some(({ regexp }) => regexp.test(line))]);
      expect(outline(searcher.end(blockOf(text))).map((each) => [each[0], each.length === 3])).toEqual(
        expected,
      );
      expect([undefined, expected.filter(([, matches]) => matches).length]).toContain(
        searcher.count(blockOf(text)),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 4000 });
});

test.each([String.raw`\<a\w*`, '^[[:alpha:]]+[^x]$'])('the POSIX pattern %s gets a scout', (source) => {
  expect(scoutFor(compile([source], '-E'))).toBeDefined();
});

test.each(
  String.raw`\p{L}+ (?<year>\d{4})-\d+ (?<=Mr\.\s)\w+ (?<!\w)id(?!\s) (?is)a.*?b\z =\K\d++ (\w+)\s\1 "[^"]*"`.split(
    ' ',
  ),
)('%s gets a scout', (source) => {
  expect(scoutFor(compile([source]))).toBeDefined();
});

test('a scout finds the pieces that -o prints of each line', () => {
  const property = fc.property(sources, texts, fc.constantFrom(0, 1), ([source], text, group) => {
    const patterns = compile([source], '-o');
    const block = blockOf(text);
    const found = Array.from(new LineSearcher(patterns, LF, group).end(block), (passage) => {
      if (passage.kind !== 'matched') return [];
      const expected = Array.from(passage.matches().hits, ({ match }) => match[group]).filter(Boolean);
      const pieces = passage.pieces?.map(({ start, end }) => block.bytes.toString('utf8', start, end));
      expect(pieces ?? expected).toEqual(expected);
      return [passage.matches().subject];
    });
    const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
    expect(found.flat()).toEqual(lines.filter((line) => patterns[0].regexp.test(line)));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('each of several patterns keeps its own groups and options', () => {
  const searcher = new LineSearcher(compile([String.raw`(?i)(a)\1`, String.raw`(b)\1`]), LF);
  expect(searcher.count(blockOf('aA\nbb\nBB\nba'))).toBe(2);
});

test('-M finds the same through a moving window as in the whole text', () => {
  const property = fc.property(sources, texts, (list, text) => {
    const patterns = compile(list, '-M');
    const whole = outline(new MultilineSearcher(patterns, Infinity).end(blockOf(text)));

    const searcher = new MultilineSearcher(patterns, windowContext(patterns));
    const lines = text.split('\n');
    const streamed = [];
    let origin = 0;
    for (const line of lines.slice(0, -1)) {
      streamed.push(...outline(searcher.write(blockOf(`${line}\n`, origin))), ...outline(searcher.pause()));
      origin += Buffer.byteLength(line) + 1;
    }
    expect([...streamed, ...outline(searcher.end(blockOf(lines[lines.length - 1], origin)))]).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});
