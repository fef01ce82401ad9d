// Generated uses of the whole RegExp surface, with patterns that mean the same in both dialects.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';
import { ENGINES } from './engines.js';

const SOURCES = [
  ...[
    '',
    'a',
    'a*',
    'a??',
    'b+',
    '(a)',
    '(a)|(b)',
    '(a)(b)?',
    '(?<x>a)|(?<y>b)',
    '(?<x>a*)(b)',
    '.',
    '.?',
    '[^a]',
  ],
  ...[
    '^',
    '^a',
    '\\b',
    '(?=a)',
    '(?<=a)',
    '(?<!a)b?',
    '(?=(b))',
    'a|',
    '|a',
    '(,)',
    '\\n',
    'a/b',
    '[/]',
    '(.)\\1',
  ],
  '(a)?(b)?(,)?(a)?(b)?(,)?(a)?(b)?(,)?(a)?(b)',
];
const TEMPLATE_PIECES = [
  '$',
  '$$',
  '$&',
  '$`',
  "$'",
  '$0',
  '$1',
  '$2',
  '$01',
  '$00',
  '$1',
  '$<x>',
  '$<z>',
  '$<',
  '>',
  '0',
  '1',
  '-',
];

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(''));

const uses = fc
  .record({
    source: fc.constantFrom(...SOURCES),
    flags: fc.shuffledSubarray([...'dgisuy']).map((letters) => letters.join('')),
    subject: joined(['a', 'a', 'b', 'A', ',', '/', '\n', '😀'], 9),
    lastIndex: fc.oneof(fc.nat(12), fc.constantFrom(-1, 1.5, NaN, Infinity, '2', 2 ** 32)),
    template: joined(TEMPLATE_PIECES, 4),
    limit: fc.constantFrom(undefined, 0, 1, 2, 3, -1, 2 ** 32 + 1),
  })
  // With `u`, V8 and the specification differ over places inside a pair. Those have tests of their own.
  .filter(({ flags, subject, source, lastIndex }) => {
    const isInsidePair = /[\udc00-\udfff]/.test(subject.charAt(Number(lastIndex)));
    return !flags.includes('u') || !(isInsidePair || (source.includes('?<!') && subject.includes('😀')));
  });

/** An array with all its properties, in their order. */
const spread = (match) =>
  match && { entries: Object.entries(match), indices: match.indices && { ...match.indices } };

const OPERATIONS = {
  exec: (re, { subject }) => [1, 2, 3].map(() => [spread(re.exec(subject)), re.lastIndex]),
  test: (re, { subject }) => [1, 2, 3].map(() => [re.test(subject), re.lastIndex]),
  match: (re, { subject }) => spread(subject.match(re)),
  matchAll: (re, { subject }) => Array.from(re[Symbol.matchAll](subject), spread),
  search: (re, { subject }) => subject.search(re),
  split: (re, { subject, limit }) => subject.split(re, limit),
  template: (re, { subject, template }) => subject.replace(re, template),
  callback: (re, { subject }) => subject.replace(re, (...details) => JSON.stringify([details, re.lastIndex])),
  members: (re) => [re.source, re.flags, String(re), re.global, re.sticky, re.hasIndices, re.multiline],
};

/** Overriding `exec` sends both implementations down the specification's general path. */
const withOwnExec = (Base) =>
  class extends Base {
    exec(subject) {
      return super.exec(subject);
    }
  };

describe.each(ENGINES)('on %s', (engine) => {
  class OnEngine extends PCRE {
    constructor(pattern, flags) {
      super(pattern, flags, { engine });
    }
  }
  const Reference = withOwnExec(RegExp);
  const WithOwnExec = withOwnExec(OnEngine);
  const KINDS = {
    'a PCRE': (source, flags) => new PCRE(source, flags, { engine }),
    'a subclass': (source, flags) => new OnEngine(source, flags),
    'an overridden exec': (source, flags) => new WithOwnExec(source, flags),
  };

  test.each(Object.keys(KINDS))('%s gives what RegExp gives', (kind) => {
    const property = fc.property(uses, (use) => {
      const results = (create) =>
        Object.entries(OPERATIONS).map(([name, operation]) => {
          const re = Object.assign(create(use.source, use.flags), { lastIndex: use.lastIndex });
          return [name, operation(re, use), re.lastIndex];
        });
      expect(results(KINDS[kind])).toEqual(results((source, flags) => new Reference(source, flags)));
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  test('long subjects, whose matches are found many at a time, give what RegExp gives', () => {
    const property = fc.property(uses, (use) => {
      const long = { ...use, subject: use.subject.repeat(480), template: use.template.replace(/[`']/g, '') };
      const flags = `${use.flags.replace(/[gy]/g, '')}g`;
      const [ours, native] = [new PCRE(use.source, flags, { engine }), new Reference(use.source, flags)];
      for (const name of ['match', 'split', 'template']) {
        expect(JSON.stringify(OPERATIONS[name](ours, long))).toBe(
          JSON.stringify(OPERATIONS[name](native, long)),
        );
      }
      expect(ours.count(long.subject)).toBe(long.subject.match(native)?.length ?? 0);
    });
    fc.assert(property, { seed: 3, numRuns: 100 });
  });
});
