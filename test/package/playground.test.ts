import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { beforeAll, expect, inject, test } from 'vitest';
import { EXAMPLES } from '../../playground/examples.js';
import { inProject } from '../../scripts/lib/paths.mjs';
import { serve, useChromium } from './support/browser.js';
import { run } from './support/run.js';

const site = join(inject('scratch'), 'site');
const newPage = useChromium();

beforeAll(async () => {
  const args = ['build', 'playground', '--outDir', join(site, 'any/folder')];
  await run(inProject('node_modules/.bin/vite'), args, { cwd: inProject() });
});

async function openPlayground() {
  const page = await newPage();
  await page.goto(`${await serve(site)}any/folder/index.html`);
  return page;
}

async function enter(page: Page, pattern: string, flags: string, text: string) {
  await page.fill('#text', text);
  await page.fill('#flags', flags);
  await page.fill('#pattern', pattern);
}

const textOf = (page: Page, selector: string) => expect.poll(() => page.textContent(selector));
const textsOf = (page: Page, selector: string) => expect.poll(() => page.locator(selector).allTextContents());

test('matches and groups follow the typing', async () => {
  const page = await openPlayground();
  await enter(page, String.raw`(?<key>\w)=(\d(\d)?)`, 'g', 'a=1 ');
  await textsOf(page, 'mark').toEqual(['a=1']);
  await page.locator('#text').focus();
  await page.keyboard.press('End');
  await page.keyboard.type('😀b=23');
  await textsOf(page, 'mark').toEqual(['a=1', 'b=23']);
  await textsOf(page, 'mark span').toEqual(['a', '1', 'b', '2', '3']);
  await textsOf(page, '#matches li:last-child code').toEqual(['6–10', 'b=23', 'key b', '2 23', '3 3']);
  await textOf(page, '#summary').toBe('2 matches');

  await page.fill('#flags', '');
  await textsOf(page, 'mark').toEqual(['a=1']);
});

test("it shows the plan, and the time beside RegExp's", async () => {
  const page = await openPlayground();
  await enter(page, 'needle', 'g', 'hay needle');
  await textOf(page, '#regexp-note').toBe('Both find the same matches.');
  await textOf(page, '#plan').toContain('linear');
  await textOf(page, '#pcre-time').toMatch(/^[\d.]+ [µm]s$/);
  await textOf(page, '#regexp-time').toMatch(/^[\d.]+ [µm]s$/);

  await page.fill('#pattern', String.raw`hay \Kneedle`);
  await textOf(page, '#regexp-note').toContain('differently');
});

test('an error has its caret, and goes when it is mended', async () => {
  const page = await openPlayground();
  await enter(page, 'a(b', '', 'ab');
  await textOf(page, '#error').toBe('missing closing parenthesis at offset 3\n  a(b\n     ^');
  await textsOf(page, 'mark').toEqual([]);
  await page.fill('#pattern', 'a(b)');
  await textsOf(page, 'mark').toEqual(['ab']);
  await textOf(page, '#error').toBe('');
});

test('markup stays text', async () => {
  const page = await openPlayground();
  const markup = '<img src=x><i>&amp;</i>';
  await enter(page, `(*:${markup})(<img.*?>)`, 'g', markup);
  await textsOf(page, '#matches code').toEqual(['0–11', '<img src=x>', '1 <img src=x>', `mark ${markup}`]);
  await textOf(page, '#highlights').toBe(markup);
  expect(await page.locator('img, i').count()).toBe(0);

  await page.fill('#pattern', `${markup}(`);
  await textOf(page, '#error').toContain(markup);
  expect(await page.locator('img, i').count()).toBe(0);
});

test('a search without end is stopped on either engine, and the next one works', async () => {
  const page = await openPlayground();
  await enter(page, String.raw`^(a+)+\1$`, '', `${'a'.repeat(5000)}!`);
  await textOf(page, '#error').toMatch(/matchLimit|time|Stopped/);
  await page.fill('#pattern', '^(a+)+$');
  await textOf(page, '#regexp-note').toContain('Stopped');
  await textOf(page, '#summary').toBe('0 matches');
  await page.fill('#pattern', '!');
  await textOf(page, '#regexp-note').toBe('Both find the same matches.');
});

test('of very many matches, all are counted and the first are shown', async () => {
  const page = await openPlayground();
  await enter(page, 'x*', 'g', 'a '.repeat(2500));
  await textOf(page, '#summary').toBe('5,001 matches, the first 1000 shown');
});

test.each(EXAMPLES)('the example $title matches, and is beyond RegExp', async ({ title }) => {
  const page = await openPlayground();
  await page.getByRole('button', { name: title }).click();
  await textOf(page, '#regexp-note').toMatch(/Invalid|differently|Stopped/);
  await textOf(page, '#summary').toMatch(/^[1-9]/);
});
