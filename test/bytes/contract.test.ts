import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { BytePCRE, type BytePCREOptions, type CalloutEvent, PCRE } from '../../src/index.js';
import { ENGINES, thrownBy } from '../api/engines.js';

const { raw } = String;
const utf8 = (text: string) => Buffer.from(text);
/** A byte for each character. */
const bytes = (text: string) => Buffer.from(text, 'latin1');
const spans = (re: BytePCRE, subject: Uint8Array, options?) =>
  Array.from(re.findAll(subject, options), (match) => [match.index, match.index + match[0].length]);

describe.each(ENGINES)('on the engine %s', (engine) => {
  const make = (source: string | RegExp, flags?: string, options?: BytePCREOptions) =>
    new BytePCRE(source, flags, { engine, ...options });

  describe('subjects', () => {
    test('entries are views of the subject, and of its kind', () => {
      for (const whole of [utf8('--é=1'), new Uint8Array(utf8('--é=1'))]) {
        const subject = whole.subarray(1);
        const match = make('(?<key>é)=(x)?', 'du').find(subject);
        expect([match.index, match[2], match.indices.groups.key]).toEqual([1, undefined, [1, 3]]);
        expect(match.input).toBe(subject);
        for (const piece of [match[0], match.groups.key, make('-').split(subject)[1]]) {
          expect(piece.constructor).toBe(whole.constructor);
          expect(piece.buffer).toBe(whole.buffer);
          expect(piece.byteOffset).toBe(whole.byteOffset + 2);
        }
        expect(make('=').substitute(subject, ':').constructor).toBe(whole.constructor);
      }
    });

    test('a substitution gives new bytes, even where nothing matches', () => {
      const subject = utf8('abc');
      make('x').substitute(subject, '').fill(0);
      expect(subject).toEqual(utf8('abc'));
    });

    test('shared memory and arrays of another realm are searched', () => {
      const shared = new Uint8Array(new SharedArrayBuffer(3)).fill(97);
      for (const subject of [shared, runInNewContext('new Uint8Array([97, 97, 97])')])
        expect([make('a').count(subject), make('a', 'u').count(subject)]).toEqual([3, 3]);
    });

    test('anything else is a TypeError', () => {
      const re = make('a');
      for (const method of ['test', 'find', 'findAll', 'count', 'split', 'substitute']) {
        expect(() => re[method]('a', undefined)).toThrow(
          new TypeError('the subject must be a Uint8Array, not a string: PCRE searches those'),
        );
        for (const subject of [undefined, [97], new ArrayBuffer(1), new Uint16Array(1)])
          expect(() => re[method](subject)).toThrow(TypeError);
      }
    });

    test.each([10, 20_000])('%i bytes may change between calls', (length) => {
      for (const re of [make('b+'), make('b+', 'u')]) {
        const subject = Buffer.alloc(length, 'aéb ');
        const before = re.count(subject);
        expect([re.find(subject).index, before]).toEqual([3, length / 5]);
        subject[3] = subject[8] = 0x61;
        expect([re.find(subject, { start: 4 })?.index, re.count(subject)]).toEqual([
          length > 10 ? 13 : undefined,
          before - 2,
        ]);
      }
    });
  });

  describe('patterns', () => {
    test('without u, a character is a byte', () => {
      expect(spans(make('.'), utf8('é'))).toEqual([
        [0, 1],
        [1, 2],
      ]);
      expect(spans(make('é+'), bytes('\xe9\xc3\xa9\xa9'))).toEqual([[1, 4]]);
      expect(spans(make(raw`\xe9`, 'i'), bytes('\xc9\xe9\xc3\xa9'))).toEqual([[1, 2]]);
    });

    test('under u, invalid bytes match nothing, and no subject or line ends at them', () => {
      const subject = bytes('a\xffb\n\xc3\xa9\n\xe2\x82');
      expect(spans(make('.+', 'su'), subject)).toEqual([
        [0, 1],
        [2, 7],
      ]);
      expect(spans(make(raw`^b|\Ab|a$|a\z|\n\z|é\Z|\x{fffd}`, 'mu'), subject)).toEqual([]);
      expect(spans(make(raw`(a)(*scs:(1)a\z)`, 'u'), subject)).toEqual([[0, 1]]);
      expect(spans(make('(a)(*scs:(1)a)$', 'u'), subject)).toEqual([]);
    });

    test('no match ends the subject at an invalid byte', () => {
      const endAnchored = true;
      expect(spans(make('a.', 'u'), bytes('a1\xffa2'), { endAnchored })).toEqual([[3, 5]]);
      expect(make('a.', 'u', { endAnchored }).test(bytes('a1\xff'))).toBe(false);
    });

    test('nor does ASCII after one begin the subject, once the pattern has scanned enough to read bytes', () => {
      const re = make('^a|b', 'u');
      const subject = bytes(`\x80${'a'.repeat(200_000)}b`);
      expect(Array.from({ length: 20 }, () => re.count(subject))).toEqual(Array(20).fill(1));
    });

    test('matches that are found ahead pass stray bytes, as single searches do', () => {
      const found = Array.from(make('a*', 'u').findAll(bytes('a\x80'.repeat(4))), ({ index }) => index);
      expect(found).toEqual([0, 2, 4, 6, 8]);
    });

    test('a start inside a character passes the rest of it', () => {
      expect(spans(make('.', 'u'), utf8('€a'), { start: 1 })).toEqual([[3, 4]]);
    });

    test('the searches that follow it look behind over that character', () => {
      expect(spans(make('a|(?<=€a)b', 'u'), utf8('€ab'), { start: 1 })).toEqual([
        [3, 4],
        [4, 5],
      ]);
    });

    test.each(['(*UTF8)', '(*UTF)', '(*CRLF)(*UTF8)'])('%s switches UTF-8 on', (item) => {
      expect(spans(make(`${item}é.`), utf8('é€'))).toEqual([[0, 5]]);
      expect(thrownBy(() => make(`${item}é)`)).offset).toBe(item.length + 2);
    });

    test.each([raw`\x{100}`, raw`[a-\x{100}]`, raw`\o{400}`, raw`\400`])('%s needs u', (source) => {
      expect(thrownBy(() => make(source)).name).toBe('PCRESyntaxError');
      expect(make(source, 'u').test(utf8('Ā'))).toBe(true);
    });

    test.each(['', 'u'])('an error points into the string that was given, under "%s"', (flags) => {
      expect(thrownBy(() => make('é€😀)a', flags))).toMatchObject({ pattern: 'é€😀)a', offset: 5 });
    });

    test.each(['', 'u'])('marks and callouts have their names as written, under "%s"', (flags) => {
      const events: CalloutEvent<Uint8Array>[] = [];
      const re = make('(é)(*:größe)(?C"€")x[yz]', flags, { callout: (event) => void events.push(event) });
      const subject = utf8('€éxy');
      expect(re.find(subject).mark).toBe('größe');
      expect(events).toEqual([
        {
          number: 0,
          string: '€',
          mark: 'größe',
          subject,
          start: 3,
          position: 5,
          captures: [utf8('é'), utf8('é')],
          patternOffset: 19,
          nextItemLength: 1,
        },
      ]);
      expect(re.substitute(subject, '$*MARK')).toEqual(utf8('€größe'));
      expect([re.test(utf8('éx-')), re.failureMark]).toEqual([false, 'größe']);
    });

    test('a name may go beyond ASCII under u', () => {
      expect(make('(?<größe>.)', 'u').substitute(utf8('é'), '[${größe}]')).toEqual(utf8('[é]'));
    });

    test('a RegExp brings its dialect', () => {
      expect(spans(make(/[^]\u{1F600}\s/u), utf8('é😀\ufeff'))).toEqual([[0, 9]]);
      expect(spans(make(/é\W[^a]$/), bytes('\xc3\xa9\xff\x80'))).toEqual([[0, 4]]);
      expect(spans(make(/a$/), utf8('a\n'))).toEqual([]);
      expect(spans(make(/.+/u), bytes('\xf0\x9f\x98\x80\xff\xc3\xa9'))).toEqual([
        [0, 4],
        [5, 7],
      ]);
      expect(spans(make(/(?:)/u), utf8('😀'))).toEqual([
        [0, 0],
        [4, 4],
      ]);
    });

    test.skipIf(engine === 'interpreter')(
      'a lookbehind may have any length, but does not cross invalid bytes',
      () => {
        const far = 'é'.repeat(50_000);
        expect(spans(make('(?<=<(?:é)*)>'), utf8(`<${far}>`))).toEqual([[100_001, 100_002]]);
        expect(spans(make('(?<=<.*)>', 'u'), utf8(`<${far}>`))).toEqual([[100_001, 100_002]]);
        expect(spans(make('(?<=<.*)>', 'u'), bytes('<a\xffb>'))).toEqual([]);
      },
    );

    test.each(['', 'u'])('a match may be partial, under "%s"', (flags) => {
      const match = make('é€+x', flags).find(utf8('aé€'), { partial: 'hard' });
      expect([match.index, match[0], match.partial]).toEqual([1, utf8('é€'), true]);
      expect(make('é+', flags).find(utf8('é'), { partial: 'soft' }).partial).toBeUndefined();
    });

    test.each(['', 'u'])('limits and timeouts end a search, under "%s"', (flags) => {
      const limitOf = (options: BytePCREOptions) => {
        const re = make(raw`^((?:é)+?)+\1$`, flags, options);
        const { limit } = thrownBy(() => re.test(utf8(`${'é'.repeat(2000)}!`)));
        expect(re.test(utf8('éé'))).toBe(true);
        return limit;
      };
      expect(limitOf({ matchLimit: 1000 })).toBe('match');
      expect(limitOf({ depthLimit: 100 })).toBe('depth');
      expect(limitOf({ heapLimit: 2 })).toBe('heap');
      expect(limitOf({ matchLimit: Infinity, timeout: 200 })).toBe('timeout');
    });
  });

  describe.each(['g', 'gu'])('templates under "%s"', (flags) => {
    const re = make('(é)', flags);

    test('a string stands for its UTF-8, and what a function gives is not expanded', () => {
      const subject = utf8('aéé');
      expect(re.substitute(subject, '€$1')).toEqual(utf8('a€é€é'));
      expect(re.substitute(subject, utf8('€$1'))).toEqual(utf8('a€é€é'));
      expect(re.substitute(subject, (match) => `$1€${match.index}`)).toEqual(utf8('a$1€1$1€3'));
      expect(re.substitute(subject, (match) => match[1].subarray(1))).toEqual(bytes('a\xa9\xa9'));
      for (const wrong of [1, () => 1])
        expect(() => re.substitute(subject, wrong as never)).toThrow(TypeError);
    });

    test('invalid bytes pass unchanged', () => {
      const subject = bytes('\xff\xed\xb2\x80\xc3\xa9\xe2\x82');
      const options = { replacementOnly: true };
      expect(re.substitute(subject, bytes('\xc3$1\x80'), options)).toEqual(bytes('\xc3\xc3\xa9\x80'));
      expect(re.substitute(subject, "$`$&$'", options)).toEqual(subject);
      expect(re.substitute(subject, '$0')).toEqual(subject);
    });

    test('review sees bytes', () => {
      const seen = [];
      re.substitute(utf8('é'), '$1€', {
        review: (match, replacement) => void seen.push(match[0], replacement),
      });
      expect(seen).toEqual([utf8('é'), utf8('é€')]);
    });

    test('an error points into the template that was given', () => {
      expect(thrownBy(() => re.substitute(utf8('é'), '€😀$2-'))).toMatchObject({
        pattern: '€😀$2-',
        offset: 5,
      });
    });
  });

  test('escapes and case conversion know characters beyond ASCII only under u', () => {
    const run = (flags: string, template: string) =>
      make('.+', flags).substitute(utf8('aé'), template, { extended: true });
    expect([run('', raw`\U$0`), run('u', raw`\U$0`)]).toEqual([utf8('Aé'), utf8('AÉ')]);
    expect([run('', raw`\xe9`), run('u', raw`\xe9`)]).toEqual([bytes('\xe9'), utf8('é')]);
    for (const template of [raw`\x{100}`, raw`\o{400}`, raw`\400`]) {
      expect(run('u', template)).toEqual(utf8('Ā'));
      expect(thrownBy(() => run('', template)).name).toBe('PCRESyntaxError');
    }
  });

  test('split steps over an empty match as PHP does', () => {
    const split = (source: string, flags = '') => make(source, flags).split(utf8('a\r\nb')).map(String);
    for (const pieces of [split('', 'A'), split(raw`\G`), split('(*CRLF)')])
      expect(pieces).toEqual(['', 'a', '\r', '\n', 'b', '']);
    expect(make(',', 'u').split(bytes('\xff,\x80,'))).toEqual([bytes('\xff'), bytes('\x80'), bytes('')]);
  });
});

test('explain tells the engine and whether time is linear', () => {
  const explain = (source: string) => new BytePCRE(source, 'u', { engine: 'jit' }).explain();
  expect(explain('(é+)+x')).toMatchObject({ engine: 'jit', linear: true });
  expect(explain(raw`(é+)+\1`).linear).toBe(false);
  expect(explain('needle').plan).not.toContain('indexOf');
});

describe("in other people's code", () => {
  const letters = () => new BytePCRE(raw`\w+`, 'u', { ucp: true });

  test.each([
    ["lodash's cloneDeep", (value) => lodash.cloneDeep({ value }).value],
    ["Vue's reactive", (value) => reactive({ value }).value],
    ['a proxy', (value) => new Proxy(value, {})],
    ['the constructor', (value) => new BytePCRE(value)],
    ['a PCRE and back', (value) => new BytePCRE(new PCRE(value))],
  ])('it works and is equal after %s', (_, pass) => {
    deepStrictEqual(pass(letters()), letters());
    expect(spans(pass(letters()), utf8('-éж'))).toEqual([[1, 5]]);
  });

  test('it compares and prints by its content', () => {
    for (const other of [
      new BytePCRE(raw`\w+`, 'u'),
      new BytePCRE(letters(), ''),
      new BytePCRE('a', 'u', { ucp: true }),
    ]) {
      notDeepStrictEqual(other, letters());
      expect(other).not.toEqual(letters());
    }
    expect(inspect(letters())).toBe(raw`BytePCRE /\w+/u { ucp: true }`);
  });

  test('it is no RegExp, and the two classes do not share methods', () => {
    expect([letters() instanceof RegExp, 'lastIndex' in letters()]).toEqual([false, false]);
    expect(() => BytePCRE.prototype.test.call(new PCRE('a'), utf8('a'))).toThrow('not a BytePCRE');
    expect(() => PCRE.prototype.exec.call(letters(), 'a')).toThrow('not a PCRE');
  });
});

test('the first match in more than a gibibyte is the one that is found', () => {
  const bytes = new Uint8Array(2 ** 30 + 100);
  for (const index of [5, 110]) bytes.set([0x61, 0x62], index);
  expect(new BytePCRE('ab').find(bytes)?.index).toBe(5);
});
