// The code for copying, run as a module beside the installed package, must do what the page shows.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import type { Page } from 'playwright-core';
import { expect, inject, test } from 'vitest';
import { quote, quoteLines } from '../../playground/work/quote.js';
import type { Work } from '../../playground/work/work.js';
import { copied, usePlayground } from './support/playground.js';
import { run } from './support/run.js';

const open = usePlayground();

const PIECES = ["'", '"', '`', '${x}', '\\', '\\n', '\n', '\r\n', '\u2028', '</script>', '<!--', '\0', '😀'];
const AWKWARD = `${PIECES.join(' ')} \ud800 \udc00 $& \\`;
const HAZARD = /<\/script|<!--|[\u2028\u2029\r\0]|\p{Cs}/iu;

const LOG_AS_JSON =
  'data:text/javascript,console.log=(...all)=>process.stdout.write(JSON.stringify(all)+"\\n")';

/** The arguments of each `console.log` of the copied code. */
async function runCopiedCode(page: Page) {
  const code = await copied(page, 'Copy code');
  expect(code).not.toMatch(HAZARD);
  const cwd = inject('consumer');
  writeFileSync(join(cwd, 'from-playground.mjs'), code);
  const output = await run(process.execPath, ['--import', LOG_AS_JSON, 'from-playground.mjs'], { cwd });
  return output
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

test('any text is quoted as itself, with nothing that could end a script or get lost', () => {
  const unit = fc.oneof(
    fc.constantFrom(...PIECES, '\ud800', '\udc00', '$', '{', '</SCRIPT'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 5 }), fc.constantFrom(quote, quoteLines), (text, write) => {
      expect(runInNewContext(write(text))).toBe(text);
      expect(write(text)).not.toMatch(HAZARD);
    }),
    { numRuns: 500 },
  );
});

test.each<[string, Partial<Work>, number]>([
  ['awkward text as its own pattern', { pattern: `\\Q${AWKWARD}\\E`, text: `${AWKWARD}-${AWKWARD}` }, 2],
  [
    'a raw pattern, with ucp',
    { pattern: String.raw`\\|\w+'`, flags: 'gu', ucp: true, text: `é'${AWKWARD}` },
    4,
  ],
  ['a PHP literal', { meaning: 'php', pattern: '~</SCRIPT>|\\$\\{|`|\\w\\z~iu', text: `${AWKWARD}é` }, 4],
  ['PCRE2’s steps after an empty match', { pattern: '|a', text: 'aa' }, 5],
  ['ECMAScript’s', { meaning: 'ecmascript', pattern: String.raw`|\u0061`, text: 'aa' }, 3],
  ['no g', { pattern: '.+', flags: '', text: AWKWARD }, 1],
])('the code finds the matches shown: %s', async (_, work, count) => {
  const page = await open(work);
  const places = await page.locator('.place').allTextContents();
  const shown = places.map((place) => place.split('–').map(Number));
  expect(shown).toHaveLength(count);
  expect(await runCopiedCode(page)).toEqual(
    shown.map(([start, end]) => [start, [work.text.slice(start, end)]]),
  );
});

test('the code gives the result shown for a template', async () => {
  const template = `\\U$1$2\\Q${AWKWARD}`;
  const text = `a${AWKWARD}`;
  const page = await open({
    view: 'substitute',
    pattern: '^(a)(b)?',
    text,
    template,
    extended: true,
    unsetEmpty: true,
  });
  const result = `A${AWKWARD.toUpperCase()}${AWKWARD}`;
  expect(await runCopiedCode(page)).toEqual([[result]]);
  // A clipboard cannot hold a lone surrogate.
  expect(await copied(page, 'Copy result')).toBe(result.toWellFormed());
});

test.each<Partial<Work>>([
  { meaning: 'pcre', flags: 'i', rules: '</SCRIPT>\n(\n\\$\\{|`\r\n\n\ud800' },
  { meaning: 'php', flags: '', rules: '~</SCRIPT>~i\n~\n~\\$\\{|`~\r\n\n~\ud800~' },
])('the code gives the rules shown for each line, meaning $meaning', async (work) => {
  const page = await open({ ...work, view: 'rules', text: AWKWARD });
  const shown = await page
    .locator('#rows li')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll('.chip b')].map((name) => name.textContent)),
    );
  expect(shown).toEqual([['rule 3'], [], ['rule 1', 'rule 5']]);

  const rules = work.rules.split(/\r?\n/);
  const ruleNamed = (name: string) => rules[Number(name.slice('rule '.length)) - 1];
  expect(await runCopiedCode(page)).toEqual(
    AWKWARD.split(/\r?\n/).map((line, i) => [line, shown[i].map(ruleNamed)]),
  );
});

test('a long text is cut short on the page, and copied whole', async () => {
  const page = await open({ pattern: 'z(*:last)', text: `${'hay\n'.repeat(5000)}z` });
  expect(await page.locator('#code-note').isVisible()).toBe(true);
  expect((await page.textContent('#code')).length).toBeLessThan(10_000);
  expect(await runCopiedCode(page)).toEqual([[20_000, ['z'], 'last']]);
});
