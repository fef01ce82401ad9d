import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { inProject } from '../../scripts/lib/paths.mjs';
import { reportFrom, serve, useChromium } from './support/browser.js';
import { refusedFor, WITH_JIT, WITHOUT_JIT } from './support/reports.js';
import { run } from './support/run.js';

const consumer = inject('consumer');
const source = join(consumer, 'browser');
const newPage = useChromium();

function runTool(name: string, args: string[], input?: string) {
  return run(inProject('node_modules/.bin', name), args, { cwd: source, input });
}

beforeAll(async () => {
  await runTool('vite', ['build', '--base', './', '--outDir', '../vite']);

  await runTool('esbuild', ['page.js', 'worker.js', '--bundle', '--format=esm', '--outdir=../esbuild']);
  cpSync(join(source, 'index.html'), join(consumer, 'esbuild/index.html'));

  cpSync(source, join(consumer, 'plain'), { recursive: true });
  for (const name of ['page.js', 'worker.js']) {
    const script = readFileSync(join(source, name), 'utf8');
    writeFileSync(
      join(consumer, 'plain', name),
      script.replace("'pcre2js'", "'/node_modules/pcre2js/dist/browser.js'"),
    );
  }
});

describe.each(['Chromium', 'Firefox'] as const)('%s', (browser) => {
  function reportOf(path: string, policy?: string) {
    return reportFrom(browser, consumer, path, policy ? { 'Content-Security-Policy': policy } : {});
  }

  test.each(['vite', 'esbuild', 'plain'])('%s: it runs in a page and in a worker', async (folder) => {
    expect(await reportOf(`${folder}/index.html`)).toEqual({ page: WITH_JIT, worker: WITH_JIT });
  });

  test("under a policy with only 'wasm-unsafe-eval', everything works", async () => {
    const report = await reportOf(
      'plain/index.html',
      "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'",
    );
    expect(report).toEqual({ page: WITH_JIT, worker: WITH_JIT });
  });

  test('under a policy that forbids WebAssembly, every use names the cause', async () => {
    const refused = refusedFor("Content Security Policy must allow 'wasm-unsafe-eval'");
    expect(await reportOf('plain/index.html', "script-src 'self'")).toEqual({
      page: refused,
      worker: refused,
    });
  });

  test('under that policy, a module that was compiled before runs on the interpreter', async () => {
    expect(await reportOf('browser/restricted.html')).toEqual(WITHOUT_JIT);
  });
});

test('a long ASCII subject is copied in bulk, which beats a loop over its characters', async () => {
  const page = await newPage();
  await page.goto(`${await serve(consumer)}package.json`);
  const reads = await page.evaluate(`(async () => {
    const { PCRE } = await import('/node_modules/pcre2js/dist/index.js');
    const pattern = new PCRE('z', '', { engine: 'jit' });
    const { charCodeAt } = String.prototype;
    let reads = 0;
    String.prototype.charCodeAt = function (index) {
      reads++;
      return charCodeAt.call(this, index);
    };
    return pattern.test('abcde'.repeat(200_000) + 'z') ? reads : Infinity;
  })()`);
  expect(reads).toBeLessThan(1000);
});

test('a bundle of the whole API is at most 235 KB gzipped', async () => {
  const outfile = join(consumer, 'size.js');
  await runTool(
    'esbuild',
    ['--bundle', '--minify', '--format=esm', `--outfile=${outfile}`],
    "export * from 'pcre2js';",
  );
  expect(gzipSync(readFileSync(outfile)).length).toBeLessThanOrEqual(235_000);
});
