import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BytePCRE, PCRE, PCRESyntaxError } from '../../src/index.js';
import { ENGINES, on, thrownBy } from './engines.js';

const raw = String.raw;
const extended = { extended: true };

describe.each(ENGINES)('on %s', (engine) => {
  const re = on(engine);

  test('g or the option makes it global, and lastIndex has no part in it', () => {
    const global = Object.assign(re('a', 'g'), { lastIndex: 1 });
    expect([global.substitute('aa', 'b'), global.lastIndex]).toEqual(['bb', 1]);
    expect([re('a').substitute('aa', 'b'), re('a').substitute('aa', 'b', { global: true })]).toEqual([
      'ba',
      'bb',
    ]);
    expect(global.substitute('aaa', 'b', { start: 1 })).toBe('abb');
  });

  test.each([
    ['$2$1 ${key} $<key> $key $+ $& $$', '1k k k k 1 k=1 $'],
    ['${3:-none} ${2:+set:unset} ${3:+set:${1:+\\:}}', 'none set :'],
    [raw`\U$1\E$1 \u\LABC\E \l\Uabc`, 'Kk Abc aBC'],
    [raw`$*MARK \x41\101\o{101}\x{41}\cA\n \Q$1\E \1\g<key>`, 'pair AAAA\x01\n $1 kk'],
  ])('%s', (template, result) => {
    expect(re(raw`(?<key>\w)=(\d)(!)?(*:pair)`).substitute('k=1', template, extended)).toBe(result);
  });

  test('text comes from the original, lone surrogates too', () => {
    expect(re('(.)', 'gu').substitute('\ud83da', raw`\U$1$1`, extended)).toBe('\ud83d\ud83dAA');
    expect(re('.', 'u').substitute('😀', 'x', { start: 1 })).toBe('x');
  });

  test('case is converted beyond ASCII only in UTF or UCP mode', () => {
    const upper = (flags: string) => re('.+', flags).substitute('aéß𐐨', raw`\U$0`, extended);
    expect([upper(''), upper('u')]).toEqual(['Aéß𐐨', 'AÉẞ𐐀']);
  });

  test('review and changeCase may use the library', () => {
    const words = re(raw`(\w)(\w+)(*:m)`, 'g');
    const changeCase = (text: string) => words.substitute(`${text}ab`, '$2').toUpperCase();
    const review = ([text]: string[]) =>
      words.count(text) && text === 'cd' ? 'skip' : text === 'gh' ? 'stop' : 'replace';
    expect(
      words.substitute('ab cd ef gh ij', raw`\U$1\E$2$*MARK`, { extended: true, changeCase, review }),
    ).toBe('ABbm cd ABfm gh ij');
    expect(() => words.substitute('ab', '', { review: () => false as never })).toThrow(TypeError);
  });
});

test('a fault is a syntax error that points into the template', () => {
  const re = new PCRE('(a)|(b)');
  expect(thrownBy(() => re.substitute('a', 'x${1'))).toMatchObject({ code: -58, pattern: 'x${1', offset: 4 });
  expect(thrownBy(() => re.substitute('a', '$3'))).toMatchObject({ code: -49, offset: 2 });
  expect(() => re.substitute('a', '$2')).toThrow('unsetEmpty');
  expect(re.substitute('a', '$2$3.', { unsetEmpty: true, unknownUnset: true })).toBe('.');
  expect(re.substitute('a', '$3', { literal: true })).toBe('$3');
  expect(() => re.substitute('a', 1 as never)).toThrow('the template must be a string');
});

test('any template gives a string or a syntax error', () => {
  const pieces = [...'$\\{}:+-<>*1290aQEUuLlgxocN😀', '${1:+', '${2:-', 'MARK', 'U+', '\ud800'];
  const templates = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((chosen) => chosen.join(''));
  const property = fc.property(templates, fc.constantFrom('', 'u'), (template, flags) => {
    try {
      expect(new PCRE('(?<a>a)(b)?', flags).substitute('a', template, extended)).toBeTypeOf('string');
    } catch (error) {
      expect(error).toBeInstanceOf(PCRESyntaxError);
      expect(error.offset).toBeLessThanOrEqual(template.length);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 5000 });
  const deep = `${'${1:+'.repeat(5000)}${'}'.repeat(5000)}`;
  expect(() => new PCRE('(a)').substitute('a', deep, extended)).toThrow(PCRESyntaxError);
});

test('what a function gives is put in as it is', () => {
  expect(new PCRE('(?<n>\\d)', 'g').substitute('1 2', (match) => `$${match.groups?.n}@${match.index}`)).toBe(
    '$1@0 $2@2',
  );
});

test('limit caps the replacements that are made, and does not imply g', () => {
  const all = new PCRE('\\d', 'g');
  expect([0, 2, Infinity].map((limit) => all.substitute('123', '-', { limit }))).toEqual([
    '123',
    '--3',
    '---',
  ]);
  expect(
    all.substitute('123', '-', { limit: 1, review: ([digit]) => (digit === '1' ? 'skip' : 'replace') }),
  ).toBe('1-3');
  expect(new PCRE('\\d').substitute('123', '-', { limit: 2 })).toBe('-23');
  expect(`${new BytePCRE('\\d', 'g').substitute(Buffer.from('123'), '-', { limit: 2 })}`).toBe('--3');
  expect(() => all.substitute('1', '-', { limit: -1 })).toThrow(RangeError);
});
