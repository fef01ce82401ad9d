import puppeteer, { type Page } from 'puppeteer-core';
import { beforeAll } from 'vitest';
import { findBrowser } from '../../../scripts/lib/browsers.mjs';

/** With no names and no proxy, what Firefox asks for by itself goes nowhere. */
const OFFLINE = { 'network.dns.disabled': true, 'network.proxy.type': 0 };

/**
 * Starts Firefox for the tests of a file. The function returned gives its tab.
 * That is Puppeteer's, as Playwright drives only a Firefox of its own making.
 */
export function useFirefox() {
  let tab: Page;
  beforeAll(async () => {
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findBrowser('Firefox'),
      extraPrefsFirefox: OFFLINE,
      timeout: 120_000,
    });
    tab = await browser.newPage();
    tab.setDefaultTimeout(120_000);
    return () => browser.close();
  });
  return () => tab;
}
