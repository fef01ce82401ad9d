import { describe, expect, it } from 'vitest';
import { PCRE, type PCREOptions } from '../../src/index.js';
import { syntaxErrorOf } from '../ecmascript/oracle.js';

const r = String.raw;

/** `marked` has a `→` where the error must point. */
function expectError(marked: string, words: string, flags = '', options?: PCREOptions): void {
  const source = marked.replace('→', '');
  const error = syntaxErrorOf(source, flags, options);
  expect(error.reason).toContain(words);
  expect(error).toMatchObject({ pattern: source, offset: marked.indexOf('→') });
  expect(error.message).not.toContain("(?C'')");
}

describe('an item with no backward meaning', () => {
  it.each([
    ['(?<=a+→(*PRUNE))b', 'verb'],
    ['(?<=→(*COMMIT)a+)b', 'verb'],
    ['(?<=a+)(*positive_lookbehind:b+|→(*MARK:m)c)', 'verb'],
    ['(?<!a+→(*ACCEPT))b', 'verb'],
    ['(?<=(?1))(a+→(*THEN))', 'verb'],
    ['(*SKIP)(?<=b+)(?<=(?:a+→(*SKIP)){2})', 'verb'],
    [r`(?<=a+→\K)b`, r`\K`],
    [r`(?<=(?1))(a+→\K)`, r`\K`],
    [r`é(?<=a→\X)`, r`\X`],
    [r`(?<=→\X+)`, r`\X`],
    ['(?<=a+→(*sr:b))', 'script run'],
    ['(a)(?<=a+→(*scs:(1)a))', 'scan-substring'],
  ])('is pointed at in %s', (marked, item) => {
    expectError(marked, item);
    expectError(marked, 'right to left');
  });

  it('is pointed at under x, and with other options', () => {
    expectError('(?<= # first\n →(*PRUNE) a+ )', 'verb', 'x');
    expectError('(?<=a+→(*PRUNE))', 'verb', '', { neverCallout: true });
    expectError(r`(?<=a+→\K)`, r`\K`, '', { allowLookaroundBsk: true });
  });

  it('is allowed where the pattern is read forward', () => {
    expect(new PCRE(r`(?<=a+(?=\X(*COMMIT)))b(*PRUNE)\Kc`).exec('abc')?.[0]).toBe('c');
  });
});

describe("other errors point into the user's pattern", () => {
  it.each([r`(?<=a+)(?<=b+)\g{9}c`, r`(?<=a+\k<x>)`, '(?<=a+)(b', r`(?<=a+)(?=\K)`, '(?<=a+)(?(1)a|b|c)(d)'])(
    'as they do when the lookbehinds of %s are bounded',
    (source) => {
      const { code, offset } = syntaxErrorOf(source.replaceAll('+', 'a'));
      expect(syntaxErrorOf(source)).toMatchObject({ code, offset, pattern: source });
    },
  );

  it("for a callout of the user's where callouts are refused", () => {
    expectError('(?<=a+)(?C→1)', 'callouts is disabled', '', { neverCallout: true });
  });
});

describe('without the JIT', () => {
  it.each(['x(?<=a)→(?<!b+)(?<=c+)', 'x→(*positive_lookbehind:a+)', '→(?<=a+(?<=b+))', '(?→(?<=a+)b)'])(
    'the error points at the lookbehind in %s',
    (marked) => expectError(marked, 'only the JIT can match this lookbehind', '', { engine: 'interpreter' }),
  );
});
