import { type Browser, chromium } from 'playwright-core';
import { type Plugin, preview } from 'vite';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { findBrowser, openInBrowser, QUIET_CHROMIUM } from '../../../scripts/lib/browsers.mjs';

/** Starts Chromium for the tests of a file. The function returned opens a page for the length of a test. */
export function useChromium() {
  let browser: Browser | undefined;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findBrowser('Chromium'), args: QUIET_CHROMIUM });
  });
  afterAll(() => browser?.close());

  return async () => {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    onTestFinished(() => page.close());
    return page;
  };
}

/** Serves the files of a folder as they are, for the length of a test. Gives the address. */
export async function serve(folder: string, headers: Record<string, string> = {}, plugins: Plugin[] = []) {
  const server = await preview({
    configFile: false,
    root: folder,
    appType: 'mpa',
    plugins,
    logLevel: 'error',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  onTestFinished(() => server.close());
  return server.resolvedUrls.local[0];
}

/** Opens a page of a folder in a browser of its own, and gives what fixtures/browser/report.js sends from it. */
export async function reportFrom(name: 'Chromium' | 'Firefox', folder: string, path: string, headers = {}) {
  let receive: (json: string) => void;
  const received = new Promise<string>((resolve) => (receive = resolve));
  const receiver: Plugin = {
    name: 'report',
    configurePreviewServer({ middlewares }) {
      middlewares.use('/report', (request, response) => {
        receive(new URL(request.url, 'http://localhost').searchParams.get('json'));
        response.end();
      });
    },
  };
  const browser = openInBrowser(name, (await serve(folder, headers, [receiver])) + path);
  onTestFinished(() => browser.close());
  return JSON.parse(await Promise.race([received, browser.failure]));
}
