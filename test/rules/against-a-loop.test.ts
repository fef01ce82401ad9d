import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { PatternSet, PCRE, type RuleMatch } from '../../src/index.js';

const essence = ({ index, match }: Omit<RuleMatch, 'name'>) => [index, match.index, match.mark, ...match];

function loop(regexps: RegExp[], subject: string) {
  return regexps.flatMap((regexp, index) => {
    regexp.lastIndex = 0;
    const match = regexp.exec(subject);
    return match ? [essence({ index, match })] : [];
  });
}

const LETTERS = [...'aaabbAkKsſ\u212aéÉσςΣ😀\ufffd -\n', '\ud83d', '\ude00'];
const ITEMS = String.raw`. \w \b ^ $ [ab] [^a] [k-m] [😀b] \K \R \X \1 (?1) (*ACCEPT) (*COMMIT) (*SKIP) (*:m) (*F)`;
const OPENINGS = String.raw`( (?: (?> (?i: (?= (?! (?<= (?<! (?| (?(1) (?(?=a) (*napla: (*sr: (*scs:(1)`;

const { branches } = fc.letrec<Record<'branches' | 'item', string>>((tie) => ({
  branches: fc
    .array(fc.array(tie('item'), { maxLength: 4 }), { minLength: 1, maxLength: 2 })
    .map((lists) => lists.map((items) => items.join('')).join('|')),
  item: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        { weight: 6, arbitrary: fc.constantFrom(...LETTERS) },
        fc.constantFrom(...ITEMS.split(' ')),
        {
          weight: 2,
          arbitrary: fc
            .tuple(fc.constantFrom(...OPENINGS.split(' ')), tie('branches'))
            .map(([opening, body]) => `${opening}${body})`),
        },
      ),
      fc.oneof(
        { weight: 3, arbitrary: fc.constant('') },
        fc.constantFrom('?', '*', '+', '+?', '++', '{2}', '{1,2}', '{5}', '{0}'),
      ),
    )
    .map((parts) => parts.join('')),
}));

const SUBJECTS = fc.sample(fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 12 }), {
  seed: 1,
  numRuns: 300,
});

/** Leaves out the patterns that are malformed or recurse without end. */
function usable(pattern: string, flags: string): PCRE[] {
  try {
    const regexp = new PCRE(pattern, flags, { engine: 'interpreter' });
    for (const subject of SUBJECTS) regexp.test(subject);
    return [regexp];
  } catch {
    return [];
  }
}

test('generated rules, with all kinds of syntax and flags', () => {
  const rules = fc.tuple(branches, fc.constantFrom('', 'i', 'u', 'iu', 'gms', 'y', 'xU', 'A'));
  const regexps = fc
    .sample(rules, { seed: 1, numRuns: 3000 })
    .flatMap(([pattern, flags]) => usable(pattern, flags));
  expect(regexps.length).toBeGreaterThan(1500);

  const set = new PatternSet(regexps);
  for (const subject of SUBJECTS) {
    const expected = loop(regexps, subject);
    expect(JSON.stringify(set.all(subject).map(essence))).toBe(JSON.stringify(expected));
    expect(set.first(subject)?.index).toBe(expected[0][0]);
  }
});

const SHARED = new URL('../../../shared/rules/', import.meta.url);

describe.runIf(existsSync(SHARED))("uap-core's rules and cases", () => {
  const load = (name: string): Record<string, Record<string, string>[]> =>
    parse(readFileSync(new URL(name, SHARED), 'utf8'));

  test.each(['user_agent_parsers', 'os_parsers', 'device_parsers'])('%s, against RegExp', (list) => {
    const rules = load('uap-regexes.yaml')[list].map((rule) => ({
      pattern: rule.regex,
      flags: rule.regex_flag,
    }));
    const set = new PatternSet(rules);
    const regexps = rules.map(({ pattern, flags }) => new RegExp(pattern, flags));
    for (const { user_agent_string: subject } of load('uap-test-ua.yaml').test_cases) {
      const expected = loop(regexps, subject);
      const first = set.first(subject);
      expect(first && essence(first)).toEqual(expected[0] ?? null);
      expect(set.all(subject).map(essence)).toEqual(expected);
    }
  });
});
