// The cheap ways through a search, on patterns that are hot, beside RegExp or PCRE2's interpreter.
import { describe, expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';
import { windowSizes } from '../../src/search/windows/sizes.js';

const jit = (source: string, flags = '') => new PCRE(source, flags, { engine: 'jit' });
const summary = (match: RegExpExecArray | null) => match && [match.index, ...match];

describe('a long string', () => {
  const tokens = ['if', ' ', 'x1', '😀', '\r\n', '\ud83d', '"a\\"b"', '12.5'];
  const lengthy = [15, 16, 17, 63, 64, 65, 300, windowSizes.piece + 1].map(
    (length) => `"${'s'.repeat(length)}"`,
  );
  const text = lengthy.map((token) => tokens.join('') + token).join('');
  const rules = [
    '"(?:[^"\\\\]|\\\\.)*"',
    '(?<=\\d)\\.(\\d)',
    '\\b[a-z]\\w*\\b',
    '\\r?\\n',
    '^i|"$',
    '[^\\w"]{1,2}',
    's*',
  ];

  test.each(['y', 'yu', 'g', 'gu'])('is searched by patterns in turn under %s', (flags) => {
    const pairs = rules.map((rule) => [jit(rule, flags), new RegExp(rule, flags)]);
    for (let at = 0; at <= text.length; at++) {
      if (flags.includes('u') && (text.codePointAt(at - 1) ?? 0) > 0xffff) continue;
      for (const pair of pairs) {
        const [ours, native] = pair.map((re) => ((re.lastIndex = at), summary(re.exec(text))));
        if (String(ours) !== String(native)) expect([pair[1], at, ours]).toEqual([pair[1], at, native]);
      }
    }
  });

  test.each(rules)('is searched slice by slice for %s', (rule) => {
    for (const source of [rule, `^(?:${rule})`]) {
      const [ours, native] = [jit(source), new RegExp(source)].map((re) =>
        Array.from({ length: 400 }, (_, at) => summary(re.exec(text.slice(3 * at)))),
      );
      expect(ours).toEqual(native);
    }
  });
});

test.each(['\\w', '(a)|(b)', 'a*', '\\b', 'b$', '(?:)', 'ab', '(a+)+c|b'])(
  'all matches of %s are taken at once',
  (source) => {
    const subjects = [
      '',
      'ab 😀 ba b',
      `${'a'.repeat(16)}b`,
      'ab'.repeat(170),
      'b'.repeat(342),
      'ba '.repeat(341),
    ];
    for (const flags of ['g', 'gu']) {
      const [ours, native] = [jit(source, flags), new RegExp(source, flags)].map((re) =>
        subjects.map((subject) => [
          subject.match(re),
          subject.split(re),
          subject.replace(re, '<$&$1>'),
          subject.replace(re, (match) => match.replace(re, '$&$&')),
        ]),
      );
      expect(ours).toEqual(native);
    }
  },
);

test.each([
  'k',
  '(?i)k',
  '(?i)\u212a',
  '(?i)\\[',
  '[a-c]|\\d',
  '(?=b)\\w',
  'a?',
  '(*:m)a',
  '(*NO_START_OPT)a',
  '\\W',
])('a first character turns away only the attempts of %s that would fail', (source) => {
  const subjects = Array.from({ length: 130 }, (_, unit) => String.fromCharCode(unit));
  const [reference, ...others] = (['interpreter', 'auto', 'jit'] as const).map((engine) => {
    const re = new PCRE(source, 'uy', { engine });
    return ['', ...subjects].map((subject) => ((re.lastIndex = 0), [re.test(subject), re.failureMark]));
  });
  expect(others).toEqual([reference, reference]);
});

test('many named groups make an ordinary object without a prototype', () => {
  const source = ['z', '__proto__', 'constructor', 'a', 'b', 'c'].map((name) => `(?<${name}>\\d)?`).join('');
  for (const subject of ['123456', '12']) {
    const [ours, native] = [jit(source), new RegExp(source)].map((re) => re.exec(subject)?.groups as object);
    expect(Object.getPrototypeOf(ours)).toBe(null);
    expect(Object.entries(Object.getOwnPropertyDescriptors(ours))).toEqual(
      Object.entries(Object.getOwnPropertyDescriptors(native)),
    );
  }
});

describe('a long text that lacks a literal', () => {
  const prose = 'some words, and.more-words. '.repeat(8000);
  const count = (source: string, flags: string, text: string) => {
    const re = new PCRE(source, `g${flags}`);
    return [text.match(re)?.length ?? 0, re.explain().engine];
  };

  test('does not get a pattern compiled, until several have', () => {
    const source = String.raw`[\w-]+\.absent\.(?:com|net)`;
    expect(count(source, 'i', prose)).toEqual([0, 'interpreter']);
    for (let i = 0; i < 8; i++) count(source, 'i', prose + i);
    expect(count(source, 'i', prose)).toEqual([0, 'jit']);
  });

  test.each([
    ['mask', 'i', 'MASK'],
    ['masks', 'iu', 'maſKs'],
    ['(?<=tail )end', '', 'tail end'],
    ['mİx', '', 'mİx'],
    ['mıx', '', 'mıx'],
    ['été', 'iu', 'ÉTÉ'],
    ['(?:one|two)fold', '', 'twofold'],
  ])('is told from one that has %s', (literal, flags, text) => {
    expect(count(String.raw`[\w-]*\s*${literal}`, flags, `${prose}${text}`)[0]).toBe(1);
  });
});

test('results stay the same while the pilot changes the way', () => {
  const subjects = (length: number, filler: string) =>
    Array.from({ length: 3000 }, (_, i) => `${filler.repeat(length)}${i % 3 ? ' k=' : ' '}${i}`);
  for (const source of [String.raw`(\w)=(\d+)`, String.raw`^\w*\s(?:k|\d)`]) {
    const [ours, native] = [new PCRE(source), new RegExp(source)];
    const phases = [
      subjects(1, 'a'),
      subjects(1, '-'),
      subjects(300, 'a'),
      subjects(2500, 'b'),
      subjects(0, ''),
    ];
    const differs = (subject: string) =>
      String(summary(ours.exec(subject))) !== String(summary(native.exec(subject)));
    for (const phase of [...phases, ...phases]) expect(phase.find(differs)).toBeUndefined();
  }
});

test.each(['\\.(?:png|jpe?g)$', '(?<=g)$', 'g?$', '\\bp\\z', '[^g]$', 'g(?=\\n)$', '(*CR)g$', '(?i)é$'])(
  'a last character turns away only the searches for %s that would fail',
  (source) => {
    const subjects = ['g', 'p', 'G', 'É', '😀', '\ud83d', '.png'].flatMap((ending) =>
      ['', '\n', '\r', '\n\n'].map((newline) => `some/long/path ${ending}${newline}`),
    );
    const [reference, ours] = (['interpreter', 'jit'] as const).map((engine) => {
      const re = new PCRE(source, 'u', { engine });
      return subjects.map((subject) => summary(re.exec(subject)));
    });
    expect(ours).toEqual(reference);
  },
);

test.each([
  '(?:WARN|FATAL|Z):(\\d)',
  'WARN|\\bFATAL',
  '\\w*(?:WARN|(FA)TAL|Q\\d)',
  '(?<=WARN|FATAL).{2}',
  '.{1,3}(?:Z|)WA(?:RN|TT)',
  '\\w+(?=:\\d)',
  '.(?=\\W*(?:WARN|\\w+:3))',
  '\\w(?!\\w*Z)',
  '\\d(?<=(?:\\wZ|L|\\sZ):.)',
  '(?<=(?=\\w+:)\\w{2}).',
  '.(?=.{2}(?<=Z.{1,2}))',
  '(?:\\s\\w*Z|x\\w{2}T|(?<=Q)4)',
])('a clue in branches or assertions passes over no match of %s', (source) => {
  const words = ['', 'WARN', 'FATAL', 'WARN:1', 'xFATAL:2', 'Z:', 'Z:3', 'Q4', ' WATT', '-'.repeat(300)];
  const subjects = words.flatMap((a) => words.flatMap((b) => words.map((c) => `${a} ${b}${c}`)));
  const [ours, native] = [jit(source, 'g'), new RegExp(source, 'g')].map((re) =>
    subjects.map((subject) => [Array.from(subject.matchAll(re), summary), subject.replace(re, '<$&>')]),
  );
  expect(ours).toEqual(native);
});

describe('plain text', () => {
  const words = ['', 'Z', 'aZ', 'ZZ', 'the Zoo', 'a Zoo', ',', '😀Я', '\r\n', '-'.repeat(300)];
  const subjects = words.flatMap((a) => words.flatMap((b) => words.map((c) => a + b + c)));

  test.each(['Z', 'ZZ', 'aZ', 'the Zoo', ',', 'Я', '\\n', '(Z)', 'Z(?=o)'])(
    '%s is found as by RegExp',
    (source) => {
      for (const flags of ['dg', 'gu']) {
        const [ours, native] = [jit(source, flags), new RegExp(source, flags)].map((re) =>
          subjects.map((subject) => [
            Array.from(subject.matchAll(re), (match) => [summary(match), match.indices?.flat()]),
            subject.replace(re, '<$`$&>'),
            subject.split(re),
          ]),
        );
        expect(ours).toEqual(native);
      }
    },
  );

  test.each([
    ['aZ', { endAnchored: true }],
    ['aZ', { firstLine: true }],
    ['aZ(b){0}', {}],
    ['a\\KZ', {}],
  ])('%s with %o is more than its text', (source, options) => {
    const [reference, ours] = (['interpreter', 'jit'] as const).map((engine) => {
      const re = new PCRE(source, '', { ...options, engine });
      return subjects.map((subject) => summary(re.exec(subject)));
    });
    expect(ours).toEqual(reference);
  });
});

test.each(['Z=', 'z$', '^\\w+ ', '\\d'])(
  'the look at a string for %s is right for searches of other kinds',
  (source) => {
    const subjects = ['=', 'Z=1 z', 'a Z= z', ' 1z\n', 'z', 'no'];
    const kinds = [{}, { anchored: true }, { notEol: true }, { start: 1, anchored: true }, { start: 1 }];
    const find = (re: PCRE, subject: string, kind: object) => summary(re.find(subject, kind));
    for (const usual of kinds) {
      const re = jit(source);
      for (let i = 0; i < 600; i++) {
        const kind = i % 7 === 6 ? kinds[i % kinds.length] : usual;
        const subject = subjects[(i >> 1) % subjects.length];
        // A pattern's first search has no look.
        const fresh = new PCRE(source, '', { engine: 'interpreter', timeout: 1e6 });
        expect(find(re, subject, kind)).toEqual(find(fresh, subject, kind));
      }
    }
  },
);
