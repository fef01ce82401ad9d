import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../playground/examples.js';
import {
  button,
  choose,
  isVisible,
  linesIn,
  marksOf,
  paste,
  PHONE,
  settled,
  textOf,
  textsOf,
  usePlayground,
} from './support/playground.js';

const open = usePlayground();

describe('matches', () => {
  test('they and their groups follow the typing', async () => {
    const page = await open({ pattern: String.raw`(?<key>\w)=(\d(\d)?)`, text: 'a=1 ' });
    await page.locator('#text .cm-content').press('End');
    await page.keyboard.type('😀b=23');
    await marksOf(page).toEqual(['a=1', 'b=23']);
    await textsOf(page, '#text mark [class^=group]').toEqual(['a', '1', 'b', '2', '3']);
    await textsOf(page, '#rows li:last-child :is(.place, .found, .chip)').toEqual([
      '6–10',
      'b=23',
      'key b',
      '2 23',
      '3 3',
    ]);
    await textOf(page, '#summary').toBe('2 matches');

    await page.fill('#flags', '');
    await marksOf(page).toEqual(['a=1']);
  });

  test('each in the list leads to its place in the text, also beyond the first page', async () => {
    const text = Array.from({ length: 70 }, (_, i) => `n${i}\n\n\n`).join('');
    const page = await open({ pattern: String.raw`n\d+`, text });
    await button(page, 'Show more').click();
    await page.locator('.place').last().click();
    await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe('n69');
    await isVisible(page, '#more').toBe(false);
  });

  test.each([' ', '\n'])(
    'in 1 MB joined by %j, the last is marked and little is drawn',
    async (separator) => {
      const page = await open({ pattern: String.raw`\w+` });
      await paste(page, 'text', `some more words here${separator}`.repeat(50_000));
      await page.keyboard.type('last');
      await textOf(page, '#summary').toBe('200,001 matches');
      await expect.poll(() => page.locator('#text mark').last().textContent()).toBe('last');
      // What a key costs follows the size of the page, which a busy machine does not change.
      expect(await page.locator('*').count()).toBeLessThan(3000);
    },
  );

  test('white space and empty matches show, in the text, the list and the pattern', async () => {
    const page = await open({ pattern: String.raw`\s|(?=z)`, text: 'a b\tc\r\n\nz' });
    const signsIn = (selector: string) =>
      expect.poll(() =>
        page
          .locator(`${selector} :is(.space, .tab, .line-feed, .unseen)`)
          .evaluateAll((signs) =>
            signs.filter((sign) => sign.getBoundingClientRect().width > 0).map((sign) => sign.className),
          ),
      );
    const signs = ['space', 'tab', 'unseen', 'line-feed', 'line-feed'];
    await signsIn('#text mark').toEqual(signs);
    await signsIn('.found').toEqual(signs);
    await isVisible(page, '.empty-match').toBe(true);

    await paste(page, 'pattern', ' a');
    await page.keyboard.press('Enter');
    await signsIn('#pattern').toEqual(['space', 'line-feed']);
  });

  test('half of an emoji is marked as the whole', async () => {
    await marksOf(await open({ pattern: '.', flags: '', text: '😀' })).toEqual(['😀']);
  });

  test('markup from an address stays text', async () => {
    const markup = '<img src=x><i>&amp;</i>';
    const pattern = `(*:${markup})(<img.*?>)`;
    const page = await open({ view: 'substitute', pattern, rules: markup, text: markup, template: markup });
    await textsOf(page, '.chip').toEqual(['1 <img src=x>', `mark ${markup}`]);
    await linesIn(page, 'output').toEqual([`${markup}<i>&amp;</i>`]);
    expect(await page.locator('img[src], i').count()).toBe(0);

    await choose(page, 'Rule file');
    await textsOf(page, '.chip').toEqual([`rule 1 ${markup}`]);
    expect(await page.locator('img[src], i').count()).toBe(0);
  });
});

describe('meanings and flags', () => {
  const mention = { pattern: String.raw`(?<=@)\w+`, flags: 'gu', text: '@rené' };

  test('the page says how \\w comes to match é', async () => {
    const page = await open(mention);
    await marksOf(page).toEqual(['ren']);
    await textOf(page, '#hint').toContain('PHP');
    await button(page, 'Turn on ucp').click();
    await marksOf(page).toEqual(['rené']);
    await textOf(page, '#hint').toBe('');
  });

  test('a pasted PHP literal is noticed', async () => {
    const page = await open(mention);
    await paste(page, 'pattern', String.raw`/(?<=@)\w+/u`);
    await button(page, 'Read as a PHP literal').click();
    await marksOf(page).toEqual(['rené']);
  });

  test('the pattern is carried from one meaning to the next', async () => {
    const page = await open({ ...mention, pattern: String.raw`@\K\w+`, text: '@rené @Kim' });
    await choose(page, 'PHP literal');
    await linesIn(page, 'pattern').toEqual([String.raw`/@\K\w+/u`]);
    await marksOf(page).toEqual(['rené', 'Kim']);
    await choose(page, 'ECMAScript');
    await page.fill('#flags', 'g');
    await marksOf(page).toEqual(['@Kim']);
  });

  test('the flags are explained and switched by keys alone', async () => {
    const page = await open({ pattern: 'a', text: 'aA' });
    await page.focus('#pattern .cm-content');
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter', 'Tab', 'Tab', 'Space']) await page.keyboard.press(key);
    expect(await page.getByRole('checkbox', { name: 'i Ignore case' }).isChecked()).toBe(true);
    expect(await page.inputValue('#flags')).toBe('gi');
    await marksOf(page).toEqual(['a', 'A']);
  });
});

describe('the page', () => {
  test('each example has matches', async () => {
    const page = await open();
    for (const { title, note } of EXAMPLES) {
      await button(page, title).click();
      await settled(page);
      expect(await page.textContent('#note')).toBe(note);
      expect(await page.textContent('#summary'), title).toMatch(/^[1-9]/);
    }
  });

  test('on a phone nothing sticks out, and the matches come before the timings', async () => {
    const page = await open({ pattern: 'x+', text: 'x'.repeat(500) }, PHONE);
    await page.click('summary');
    const [matches, timings] = [
      await page.locator('#rows').boundingBox(),
      await page.locator('#timings').boundingBox(),
    ];
    expect(matches.y + matches.height).toBeLessThan(timings.y);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });

  test.each([
    ['light', 'Templates'],
    ['dark', 'Log rules'],
  ] as const)('axe finds no fault in %s, with the example %s', async (colorScheme, example) => {
    const page = await open({ text: 'mine' });
    await page.emulateMedia({ colorScheme });
    await page.click('summary');
    await button(page, example).click();
    await settled(page);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
    expect(
      violations.flatMap(({ nodes }) => nodes.map((node) => `${node.html}: ${node.failureSummary}`)),
    ).toEqual([]);
  });
});
