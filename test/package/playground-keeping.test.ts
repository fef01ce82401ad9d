import { randomBytes } from 'node:crypto';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../playground/examples.js';
import { fromFragment, toFragment } from '../../playground/work/address.js';
import { BLANK } from '../../playground/work/work.js';
import {
  button,
  choose,
  copied,
  linesIn,
  marksOf,
  paste,
  textOf,
  usePlayground,
} from './support/playground.js';

const open = usePlayground();

const [FIRST_EXAMPLE] = EXAMPLES;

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
