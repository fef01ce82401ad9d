import { describe, expect, it } from 'vitest';
import { PCRE } from '../../src/index.js';
import { CASED_REGIONS } from '../../src/syntax/ecmascript/case-folding.js';
import { pcre2Property } from '../../src/syntax/ecmascript/properties.js';

const r = String.raw;

/** The tables of other versions of Unicode differ. */
const hasSameUnicode = process.versions.unicode === '17.0';

const everyCharacter = Array.from({ length: 0x20000 }, (_, c) => String.fromCodePoint(c))
  .filter((character) => !/\p{Cs}/u.test(character))
  .join('');
const cased = everyCharacter.replace(/\P{CWCM}/gu, '');

function expectSameCharacters(source: string, flags: string, subject: string): void {
  const regexp = new RegExp(source, `g${flags}`);
  const found = subject.match(new PCRE(regexp, undefined, { engine: 'interpreter' }));
  expect(found?.join(''), String(regexp)).toBe(subject.match(regexp)?.join(''));
}

describe.runIf(hasSameUnicode)('Unicode data', () => {
  it.each(['i', 'iu'])('every letter has the case variants that it has in RegExp, under %s', (flags) => {
    for (const letter of cased) expectSameCharacters(letter, flags, cased);
  });

  it.each(['i', 'iu'])('so has every large range, under %s', (flags) => {
    for (let first = 0; first < 0xd000; first += 0x280) {
      expectSameCharacters(
        `[${String.fromCharCode(first)}-${String.fromCharCode(first + 0x27f)}]`,
        flags,
        cased,
      );
    }
  });

  it('spells out the pairs of a set that holds lone surrogates', () => {
    expectSameCharacters(
      r`[\ud800\u{103ff}-\u{10c00}\u{11400}-\u{117ff}\u{11c00}-\u{11ffe}]`,
      'u',
      everyCharacter,
    );
  });

  it.each(
    `Any ASCII Assigned Letter LC Lu gc=Lt General_Category=Decimal_Number punct Other Symbol Alphabetic space
    Emoji_Presentation Lowercase Script=Greek sc=Grek scx=Greek sc=Linear_B sc=SignWriting sc=Common
    Script_Extensions=Common scx=Zinh`.split(/\s+/),
  )('the property %s', (name) => {
    for (const flags of ['u', 'iu']) {
      expectSameCharacters(r`\p{${name}}`, flags, everyCharacter);
      expectSameCharacters(r`[^\P{${name}}a]`, flags, cased);
    }
  });
});

it('the regions that are searched for other cases hold all that have one', () => {
  expect(pcre2Property('Changes_When_Casemapped').minus(CASED_REGIONS).ranges()).toEqual([]);
});
