// The parts of the playground that need no browser.
import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt } from '../../playground/search/errors.js';
import { find } from '../../playground/search/find.js';
import { fromFragment, toFragment } from '../../playground/work/address.js';
import { withFlag } from '../../playground/work/flags.js';
import { hintFor } from '../../playground/work/hints.js';
import { withMeaning } from '../../playground/work/literal.js';
import { BLANK, type Work } from '../../playground/work/work.js';

const workOf = (fields: Partial<Work>) => ({ ...BLANK, ...fields });
const pack = (json: string) => deflateSync(json).toString('base64url');

test('an address gives back any text', async () => {
  const anyText = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
  await fc.assert(
    fc.asyncProperty(anyText, anyText, async (pattern, text) => {
      const work = workOf({ pattern, text, view: 'rules', ucp: true });
      expect(await fromFragment(await toFragment(work))).toEqual(work);
    }),
  );
});

test('work that no address can hold is told', async () => {
  expect(await toFragment(workOf({ text: randomBytes(800_000).toString('base64') }))).toBeUndefined();
});

test.each([
  ['no base64', '%%%', 'cut short or changed'],
  ['no JSON', pack('{'), 'no work'],
  ['other JSON', pack('[1]'), 'no work'],
  ['a wrong type', pack('{"text":1}'), '“text”'],
  ['an unknown choice', pack('{"text":"","meaning":"perl"}'), '“meaning”'],
  ['too much', pack(`{"text":"${'a'.repeat(17_000_000)}"}`), 'more text than'],
])('an address with %s is refused with the cause', async (_, fragment, cause) => {
  await expect(fromFragment(fragment)).rejects.toThrow(cause);
});

test.each([
  ['a/b', 'gi', '~a/b~i'],
  ['(a)', 'g', '/(a)/'],
  ['x/~#%@!;`\\/', 'g', '/x\\/~#%@!;`\\//'],
])('as a PHP literal, %s with %s finds the same', (pattern, flags, literal) => {
  const work = workOf({ pattern, flags, text: 'A/b a x/~#%@!;`/' });
  const php = withMeaning(work, 'php');
  expect(php).toMatchObject({ pattern: literal, flags: 'g' });
  expect(find(php).matches).toEqual(find(work).matches);
  expect(find(withMeaning(php, 'pcre')).matches).toEqual(find(work).matches);
});

test('a change of meaning leaves alone what has no place on the other side', () => {
  const bare = workOf({ meaning: 'php', pattern: String.raw`(?<=@)\w+` });
  expect(withMeaning(bare, 'pcre')).toEqual({ ...bare, meaning: 'pcre' });
  expect(withMeaning(workOf({ pattern: 'a', flags: 'xxi' }), 'php')).toMatchObject({
    pattern: '/a/i',
    flags: 'xx',
  });
});

test.each<[Partial<Work>, string, boolean, Partial<Work>]>([
  [{ flags: 'gu' }, 'v', true, { flags: 'gv' }],
  [{ flags: 'xg' }, 'xx', true, { flags: 'gxx' }],
  [{ meaning: 'php', pattern: '{a}s' }, 'u', true, { pattern: '{a}su', flags: 'g' }],
  [{ meaning: 'php', pattern: '/a/i', flags: 'gi' }, 'i', false, { pattern: '/a/', flags: 'g' }],
])('in %j, the switch %s set to %s gives %j', (fields, flag, isOn, changed) => {
  expect(withFlag(workOf(fields), flag, isOn)).toMatchObject(changed);
});

test.each<[Partial<Work>, Partial<Work> | undefined]>([
  [{ pattern: '/a/gm' }, { meaning: 'pcre', pattern: 'a', flags: 'gm' }],
  [{ meaning: 'php', pattern: 'a+' }, { pattern: '/a+/' }],
  [{ view: 'rules', rules: '/a/\n~b~i' }, { meaning: 'php' }],
  [
    { pattern: '[[:alpha:]]', text: 'é' },
    { flags: 'gu', ucp: true },
  ],
  [{ meaning: 'php', pattern: '/a' }, undefined],
  [{ pattern: '(a)' }, undefined],
  [{ pattern: '\\w', text: '😀' }, undefined],
])('the hint for %j leads to %j', (fields, mended) => {
  const work = workOf(fields);
  expect(hintFor(work, false)?.mend(work)).toEqual(mended && { ...work, ...mended });
});

test.each([' /a)‸b/', '/a/i‸q', '/(*UTF8)a)‸b/', '😀a)‸b😀'])(
  'the mistake in %s is placed in the literal',
  (marked) => {
    const outcome = attempt(() => find(workOf({ meaning: 'php', pattern: marked.replace('‸', '') })));
    expect(outcome).toMatchObject({ problem: { place: { field: 'pattern', offset: marked.indexOf('‸') } } });
  },
);
