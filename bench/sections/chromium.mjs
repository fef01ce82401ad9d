import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, progress } from '../lib/log.mjs';
import { detailTable, summaryTable } from '../report/speeds.mjs';
import { labelOf } from '../workloads/catalogue.mjs';

/** Nothing listens here: each request is answered from the project's files before it leaves the browser. */
const ORIGIN = 'http://localhost';
const ROOT = new URL('../../', import.meta.url);
/** Only an isolated page gets a clock that ticks in microseconds. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

function findChromium() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const onPath = folders.flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM || onPath.find((each) => existsSync(each));
  if (!path) throw new Error('Chromium is not on the PATH: install it, or set CHROMIUM to its path');
  return path;
}

/** @param {import('playwright-core').Route} route */
function serve(route) {
  const { pathname } = new URL(route.request().url());
  if (!/\.m?js$/.test(pathname))
    return route.fulfill({ headers: ISOLATION, contentType: 'text/html', body: '' });
  return route.fulfill({
    contentType: 'text/javascript',
    path: fileURLToPath(new URL(`.${pathname}`, ROOT)),
  });
}

/**
 * Runs in the page.
 * @param {import('../workloads/in-browser.mjs').Task} task
 */
async function callPage(task) {
  const path = '/bench/workloads/in-browser.mjs';
  /** @type {unknown} */
  const loaded = await import(path);
  return /** @type {typeof import('../workloads/in-browser.mjs')} */ (loaded).measure(task);
}

/** @type {import('../run.mjs').Section} */
export async function benchmarkChromium({ short, workloads }) {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  try {
    const page = await browser.newPage();
    await page.route('**/*', serve);
    await page.goto(ORIGIN);

    const results = [];
    for (const workload of workloads) {
      const label = `chromium ${labelOf(workload)}`;
      progress(label);
      try {
        const task = { ...workload, text: workload.text(), budgetMs: short ? 20 : 220 };
        const [regExpMs, ours] = await page.evaluate(callPage, task);
        results.push({ workload, regExpMs, speeds: [regExpMs / ours] });
      } catch (error) {
        results.push({ workload, regExpMs: '', speeds: [fail(label, error)] });
      }
    }
    return {
      tables: [
        summaryTable("Speed against Chromium's RegExp, by group", 'Engine', ['Default'], results),
        detailTable("Speed against Chromium's RegExp, by workload", ['Default'], results),
      ],
      versions: [`Chromium ${browser.version()}`],
    };
  } finally {
    await browser.close();
  }
}
