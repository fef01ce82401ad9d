// Builds the playground, and works it as a visitor does.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { afterEach, beforeAll, expect, inject } from 'vitest';
import { toFragment } from '../../../playground/work/address.js';
import { BLANK, type Work } from '../../../playground/work/work.js';
import { findBrowser, QUIET_CHROMIUM } from '../../../scripts/lib/browsers.mjs';
import { inProject } from '../../../scripts/lib/paths.mjs';
import { serve } from './browser.js';
import { run } from './run.js';

/** The end of an address, from its `#`. */
type Fragment = string;

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

/** Builds the page for the tests of a file. The function returned serves it, and gives the address of some work. */
export function useSite() {
  const site = mkdtempSync(join(inject('scratch'), 'site-'));
  beforeAll(async () => {
    const args = ['build', 'playground', '--outDir', join(site, 'any/folder')];
    await run(inProject('node_modules/.bin/vite'), args, { cwd: inProject() });
  });
  return async (work: Partial<Work> | Fragment = '') => {
    const fragment = typeof work === 'string' ? work : `#${await toFragment({ ...BLANK, ...work })}`;
    return `${await serve(site)}any/folder/index.html${fragment}`;
  };
}

/**
 * The function returned opens the page in Chromium. An error in it, or a request to another host, fails the test.
 * A new tab would cost more than most tests, so there is one. Each opening has an origin, and so storage, of its own.
 */
export function usePlayground() {
  const addressOf = useSite();
  const faults: string[] = [];
  let page: Page;
  beforeAll(async () => {
    const browser = await chromium.launch({ executablePath: findBrowser('Chromium'), args: QUIET_CHROMIUM });
    page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on(
      'request',
      (request) => request.url().startsWith('http://127.0.0.1:') || faults.push(request.url()),
    );
    return () => browser.close();
  });
  afterEach(async () => {
    await page.goto('about:blank');
    expect(faults.splice(0)).toEqual([]);
  });

  return async (work?: Partial<Work> | Fragment, size = DESKTOP) => {
    await page.setViewportSize(size);
    await page.goto(await addressOf(work));
    await settled(page);
    return page;
  };
}

/** Waits until what the page shows belongs to the present work. */
export async function settled(page: Page) {
  await page.waitForSelector('#results[aria-busy=false]', { state: 'attached' });
}

/** Pastes over all that is in a box. */
export async function paste(page: Page, box: 'pattern' | 'rules' | 'text' | 'template', text: string) {
  await page.locator(`#${box} .cm-content`).press('ControlOrMeta+a');
  await pasteAtCursor(page, text);
}

export async function pasteAtCursor(page: Page, text: string) {
  await page.locator(':focus').evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** Presses a button, and gives what it has put on the clipboard. */
export async function copied(page: Page, name: string) {
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await button(page, name).click();
  await expect.poll(read).not.toBe('');
  return read();
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check();

export const textOf = (page: Page, selector: string) => expect.poll(() => page.textContent(selector));
export const textsOf = (page: Page, selector: string) =>
  expect.poll(() => page.locator(selector).allTextContents());
export const linesIn = (page: Page, box: string) => textsOf(page, `#${box} .cm-line`);
export const marksOf = (page: Page) => textsOf(page, '#text mark');
export const isVisible = (page: Page, selector: string) =>
  expect.poll(() => page.locator(selector).isVisible());
