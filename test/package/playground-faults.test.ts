import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import type { Work } from '../../playground/work/work.js';
import {
  button,
  DESKTOP,
  isVisible,
  marksOf,
  paste,
  pasteAtCursor,
  PHONE,
  textOf,
  textsOf,
  usePlayground,
} from './support/playground.js';

const open = usePlayground();

const TIME = /^[\d.]+ [µm]s$/;

/** For each mistake that is marked in a box, what stands before it in its line. */
const beforeMistakesIn = (page: Page, box: string) =>
  expect.poll(() =>
    page.locator(`#${box} .cm-lintPoint`).evaluateAll((points) =>
      points.map((point) => {
        const range = document.createRange();
        range.setStart(point.closest('.cm-line'), 0);
        range.setEndBefore(point);
        return range.toString();
      }),
    ),
  );

describe('mistakes', () => {
  test.each([DESKTOP, PHONE])('one after emoji is marked in view, $width px wide', async (size) => {
    const before = `😀😀😀${'(?:word)'.repeat(12)})`;
    const page = await open({ pattern: `${before}tail`, flags: 'u', text: 'tail' }, size);
    await textOf(page, '#mistakes p').toBe('Unmatched closing parenthesis');
    await beforeMistakesIn(page, 'pattern').toEqual([before]);
    const place = await page.locator('.cm-lintPoint').boundingBox();
    const box = await page.locator('#pattern').boundingBox();
    expect(place.x).toSatisfy((x) => x > box.x && x < box.x + box.width && x < size.width);
    expect(place.y).toSatisfy((y) => y > box.y && y < box.y + box.height);

    await button(page, 'Go there').click();
    await page.keyboard.press('Backspace');
    await page.keyboard.type('|');
    await marksOf(page).toEqual(['tail']);
    await beforeMistakesIn(page, 'pattern').toEqual([]);
    await textOf(page, '#mistakes').toBe('');
  });

  test('a bad flag is blamed on the flags, and the old result goes', async () => {
    const page = await open();
    await page.fill('#flags', 'gq');
    await textOf(page, '#mistakes p').toBe("Unknown flag 'q'");
    expect(await page.getAttribute('#flags', 'aria-invalid')).toBe('true');
    await beforeMistakesIn(page, 'pattern').toEqual([]);
    await textsOf(page, '#text mark, #rows li').toEqual([]);
    await isVisible(page, '#code').toBe(false);
  });

  test('one in a template is marked there, and the matches stay', async () => {
    const page = await open({ view: 'substitute', pattern: '(a)', text: 'banana', template: '<$1$1>' });
    await textsOf(page, '#output mark').toEqual(['<aa>', '<aa>', '<aa>']);
    await paste(page, 'template', '<$2>');
    await textOf(page, '#template-mistakes p').toBe('The pattern has no such group');
    await beforeMistakesIn(page, 'template').toEqual(['<$2']);
    await isVisible(page, '#output').toBe(false);
    await marksOf(page).toEqual(['a', 'a', 'a']);
  });
});

describe('rule files', () => {
  test('each line has its rules, and each bad rule is marked', async () => {
    const page = await open({ view: 'rules', rules: 'ab\nx)y\n\nbc\n[z', text: 'abc\nnone\nbc' });
    await textsOf(page, '.details').toEqual(['rule 1 abrule 4 bc', 'no rule matches', 'rule 4 bc']);
    await textOf(page, '#summary').toBe('2 of 3 lines matched');
    await marksOf(page).toEqual(['abc', 'bc']);
    await beforeMistakesIn(page, 'rules').toEqual(['x)', '[z']);
    await textsOf(page, '#mistakes p').toEqual([
      expect.stringMatching(/^Rule 2: unmatched/),
      expect.stringMatching(/^Rule 5: missing/),
    ]);
  });

  test('a rule that reaches a limit is named, and other lines are still searched', async () => {
    const page = await open({ view: 'rules', rules: 'ok\n^(a+)+\\1$', text: `${'a'.repeat(60)}!\nok` });
    await textsOf(page, '.details').toEqual([expect.stringMatching(/^rule 2 gave up/), 'rule 1 ok']);
    await textOf(page, '#mistakes p').toMatch(/^Rule 2: The search gave up/);
  });
});

describe('limits and timings', () => {
  test('a long search shows as one, is stopped, and the next one works', async () => {
    const line = `${'a'.repeat(20)}!\n`;
    const page = await open({ pattern: String.raw`^(?:(a+)+\1$|a+!)`, flags: 'gm', text: 'a!\n' });
    await marksOf(page).toEqual(['a!']);
    await page.locator('#text .cm-content').press('ControlOrMeta+End');
    await pasteAtCursor(page, line.repeat(10_000));
    await page.keyboard.press('ControlOrMeta+Home');
    await expect
      .poll(() =>
        page.evaluate(() => ({
          summary: document.querySelector('#summary').textContent,
          time: document.querySelector('#pcre-time').textContent,
          mark: getComputedStyle(document.querySelector('#text mark')).backgroundColor,
          isListFaded: Number(getComputedStyle(document.querySelector('#results')).opacity) < 0.5,
        })),
      )
      .toEqual({ summary: 'Searching…', time: '…', mark: 'rgba(0, 0, 0, 0)', isListFaded: true });
    await textOf(page, '#failure').toBe('The search was stopped after 5 seconds.');

    await paste(page, 'text', 'aa!');
    await marksOf(page).toEqual(['aa!']);
    await textOf(page, '#failure').toBe('');
  });

  test.each<[Partial<Work>, string]>([
    [
      { pattern: String.raw`(*LIMIT_MATCH=1000)^(a+)+\1$`, text: `${'a'.repeat(30)}!` },
      'too many ways to try',
    ],
    [{ pattern: '(?R)', text: 'a' }, 'a group calls itself'],
  ])('the limit that %j reaches is told in the page’s terms', async (work, words) => {
    const page = await open(work);
    await textOf(page, '#failure').toContain(words);
    await textOf(page, '#failure').not.toMatch(/Limit/);
    await textOf(page, '#summary').toBe('No result');
  });

  test('RegExp’s refusal is labelled as RegExp’s, and where it runs, both are timed and compared', async () => {
    const page = await open();
    await textOf(page, '#regexp-note').toMatch(/^RegExp cannot run this pattern/);
    await textOf(page, '#pcre-time').toMatch(TIME);
    expect(await page.textContent('body')).not.toContain('Invalid regular expression');

    await paste(page, 'pattern', 'total');
    await textOf(page, '#regexp-note').toBe('RegExp finds the same matches.');
    await textOf(page, '#regexp-time').toMatch(TIME);
    await textOf(page, '#pcre-note').toBe('Each search takes linear time.');
    await paste(page, 'pattern', String.raw`to\Ktal`);
    await textOf(page, '#regexp-note').toBe('RegExp reads the pattern differently, and finds 0 matches.');
  });

  test('a RegExp that hangs holds nothing up', async () => {
    const page = await open({ pattern: '^(a+)+$', text: `${'a'.repeat(100)}!` });
    await textOf(page, '#pcre-time').toMatch(TIME);
    await paste(page, 'pattern', '!');
    await textOf(page, '#regexp-note').toBe('RegExp finds the same matches.');
  });
});
