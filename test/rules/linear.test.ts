// Work is counted in units searched and positions walked, never by the clock.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { BytePatternSet, PatternSet, PCRE } from '../../src/index.js';
import { Openers } from '../../src/rules/positions/openers.js';
import { Matcher } from '../../src/search/matcher.js';
import { ANCHORED } from '../../src/search/options.js';

const { raw } = String;

/** The units that searches have had to get over, and the positions that a walk has been at. */
function workOf(action: () => unknown): number {
  let work = 0;
  const { search } = Matcher.prototype;
  const positions = vi.spyOn(Openers.prototype, 'moveTo');
  vi.spyOn(Matcher.prototype, 'search').mockImplementation(function (this: Matcher, subject, from, options) {
    const outcome = search.call(this, subject, from, options);
    // An attempt that fails has read little, unless it began with `.*`.
    const readsAll = !(options & ANCHORED) || this.program.spec.source.includes('.*');
    work += 1 + (outcome.isHit ? outcome.end : readsAll ? subject.length : from) - from;
    return outcome;
  });
  try {
    action();
    return work + positions.mock.calls.length;
  } finally {
    vi.restoreAllMocks();
  }
}

/** On 8 times the subject, quadratic work is 64 times as much. */
const LINEAR = 16;
const growthOf = (run: (size: number) => unknown) => workOf(() => run(4800)) / workOf(() => run(600));

function byFind(set: PatternSet, subject: string, stride?: number): void {
  for (let start = 0, found; start < subject.length && ((found = set.find(subject, { start })) || stride);) {
    start = stride ? start + stride : Math.max(start + 1, found.match.index + found.match[0].length);
  }
}

test.each([
  [raw`[\w ]+\K;`, 'ab cd ', ';'],
  [raw`[\w ]+\K[\w ]+;`, 'ab cd ', ';'],
  [raw`(?:\w+ )+\K(?=;)`, 'ab cd ', ';'],
  [raw`a[\w ]+\K\w+;`, 'ab cd ', 'x;'],
  [raw`(?s).*\K;`, 'ab cd ', ';'],
  [raw`(?s)(.*)\.(?:js|ts)$`, 'a.js b\n', ''],
  [raw`(?s)^x|.*?\.ts`, 'a.js b\n', ''],
  [raw`b[\w ]*;`, `ab${' '.repeat(30)}`, ';'],
])('findAll and a loop of find are linear for %s beside a word', (rule, unit, last) => {
  const rules = [rule, raw`\w+`];
  const subject = (size: number) => unit.repeat(size) + last;
  expect(growthOf((size) => [...new PatternSet(rules).findAll(subject(size))])).toBeLessThan(LINEAR);
  expect(
    growthOf((size) => [...new BytePatternSet(rules, 'u').findAll(Buffer.from(subject(size)))]),
  ).toBeLessThan(LINEAR);
  expect(growthOf((size) => byFind(new PatternSet(rules), subject(size)))).toBeLessThan(LINEAR);
});

test.each(['ABC', ''])('a rising start is linear with %j at the end', (last) => {
  const set = new PatternSet(['[A-Z]{3}', raw`\d{3}`]);
  expect(growthOf((size) => byFind(set, 'ab 12 '.repeat(size) + last, 6))).toBeLessThan(LINEAR);
});

test('generated rules are linear together if each is alone', () => {
  const rule = fc
    .tuple(
      fc.constantFrom('', 'a', raw`\b`, '^', raw`\d`),
      fc.constantFrom('', raw`\w+`, raw`[\w ]+`, raw`[^;]*?`, raw`(?:\w+ )+`),
      fc.constantFrom('', '', raw`\K`),
      fc.constantFrom(';', raw`\w;`, 'b', raw`\d{3}`, '$', '(?=;)'),
    )
    .map((parts) => parts.join(''));
  let compared = 0;
  const property = fc.property(
    fc.array(rule, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(';', '', 'x;'),
    (some, last) => {
      const subject = (size: number) => 'ab 1 '.repeat(size) + last;
      const rules = [...some, raw`\w+`];
      if (some.some((each) => growthOf((size) => new PCRE(each).count(subject(size))) > LINEAR)) return;
      expect(growthOf((size) => [...new PatternSet(rules).findAll(subject(size))])).toBeLessThan(LINEAR);
      compared++;
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30, endOnFailure: true });
  expect(compared).toBeGreaterThan(20);
});
