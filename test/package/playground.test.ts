import { randomBytes } from 'node:crypto';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../playground/examples.js';
import { fromFragment, toFragment } from '../../playground/work/address.js';
import { BLANK, type Work } from '../../playground/work/work.js';
import {
  button,
  choose,
  copied,
  DESKTOP,
  linesIn,
  marksOf,
  paste,
  pasteAtCursor,
  PHONE,
  settled,
  textOf,
  textsOf,
  usePlayground,
} from './support/playground.js';

const open = usePlayground();

const [FIRST_EXAMPLE] = EXAMPLES;
const TIME = /^[\d.]+ [µm]s$/;

const isVisible = (page: Page, selector: string) => expect.poll(() => page.locator(selector).isVisible());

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

describe('the address', () => {
  test('it holds all of the work, for a link, a reload and the way back', async () => {
    const page = await open();
    await choose(page, 'Rule file');
    await paste(page, 'rules', 'my rule');
    await choose(page, 'Substitute');
    await paste(page, 'pattern', String.raw`\w+`);
    await page.fill('#flags', 'gu');
    await page.check('[name=ucp]');
    await page.check('[name=extended]');
    await paste(page, 'template', String.raw`\U$0`);
    await paste(page, 'text', 'né ici');

    async function expectWork(page: Page) {
      await marksOf(page).toEqual(['né', 'ici']);
      await linesIn(page, 'output').toEqual(['NÉ ICI']);
      await linesIn(page, 'rules').toEqual(['my rule']);
    }
    await page.goto('about:blank');
    await page.goBack();
    await expectWork(page);
    await page.reload();
    await expectWork(page);

    const link = await copied(page, 'Copy link');
    expect(page.url()).toBe(link);
    await expectWork(await open(new URL(link).hash));
  });

  test('it follows the work by itself', async () => {
    const page = await open({ text: 'before' });
    await paste(page, 'text', 'after');
    await expect
      .poll(() => fromFragment(new URL(page.url()).hash.slice(1)))
      .toEqual({ ...BLANK, text: 'after' });
  });

  test.each([
    ['cut short', (address: string) => address.slice(0, -5)],
    ['changed', (address: string) => address.replace(/.(?=.{20}$)/, (old) => (old === 'A' ? 'B' : 'A'))],
  ])('one that is %s gives a message and the first example', async (_, damage) => {
    const page = await open(damage(`#${await toFragment({ ...BLANK, text: 'mine' })}`));
    await textOf(page, '#notice').toContain('This address is damaged');
    await linesIn(page, 'pattern').toEqual([FIRST_EXAMPLE.work.pattern]);
    await textOf(page, '#summary').toBe('3 matches');
  });

  test('work that is too long for it gives no link, and still outlives a reload', async () => {
    const page = await open({ pattern: '!' });
    await paste(page, 'text', `!${randomBytes(800_000).toString('base64').replace(/.{80}/g, '$&\n')}`);
    await button(page, 'Copy link').click();
    await textOf(page, '#notice').toContain('too long for a link');
    await page.reload();
    await marksOf(page).toEqual(['!']);
  });
});

describe('undo', () => {
  test('it brings back all that examples have replaced, by button or key', async () => {
    const page = await open({ meaning: 'ecmascript', pattern: '[^]', flags: 'y' });
    await paste(page, 'text', 'mine');
    await button(page, 'From PHP').click();
    await button(page, 'Log rules').click();
    await button(page, 'Undo').click();
    await marksOf(page).toEqual(['m']);

    await button(page, 'Marks').click();
    await textOf(page, '#summary').toBe('7 matches');
    await page.keyboard.press('ControlOrMeta+z');
    await marksOf(page).toEqual(['m']);
  });

  test('it works in a box and after another address, and itself loses nothing', async () => {
    const page = await open({ pattern: '.+', text: 'first' });
    await button(page, 'Marks').click();
    await page.locator('#text .cm-content').press('ControlOrMeta+z');
    await linesIn(page, 'text').toEqual(['first']);

    await page.evaluate(() => (location.hash = 'damaged'));
    await textOf(page, '#notice').toContain('damaged');
    await paste(page, 'text', 'second');
    await button(page, 'Undo').click();
    await linesIn(page, 'text').toEqual(['first']);
    await button(page, 'Undo').click();
    await button(page, 'Undo').click();
    await linesIn(page, 'text').toEqual(['second']);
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
