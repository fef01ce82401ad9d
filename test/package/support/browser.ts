import { type Browser, chromium } from 'playwright-core';
import { preview } from 'vite';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { findOnPath } from '../../../scripts/lib/processes.mjs';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
];

function findChromium() {
  const path =
    process.env.CHROMIUM || ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath).find(Boolean);
  if (!path) throw new Error('These tests need Chromium. Put it on the PATH, or name it in $CHROMIUM.');
  return path;
}

/** Starts Chromium for the tests of a file. The function returned opens a page for the length of a test. */
export function useChromium() {
  let browser: Browser | undefined;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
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
export async function serve(folder: string, headers: Record<string, string> = {}) {
  const server = await preview({
    configFile: false,
    root: folder,
    appType: 'mpa',
    logLevel: 'error',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  onTestFinished(() => server.close());
  return server.resolvedUrls.local[0];
}
