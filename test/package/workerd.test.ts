// Cloudflare Workers: bundled by wrangler, and run in workerd.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { hostProgram } from '../../scripts/lib/tools.mjs';
import { bundleWorker, serveWorker } from '../../scripts/lib/workerd.mjs';
import { codeBlocks, readPage } from '../docs/markdown.js';
import { SAVED, WITHOUT_JIT } from './support/reports.js';
import { run } from './support/run.js';

const consumer = inject('consumer');

describe('in a handler', () => {
  let url: string;
  const reportOf = async (path: string) => (await fetch(url + path)).json();

  beforeAll(async () => {
    await run(process.execPath, ['edge/save.js', 'edge/patterns.wasm'], { cwd: consumer });
    const server = await serveWorker(await bundleWorker(join(consumer, 'edge/worker.js')));
    url = server.url;
    return server.close;
  });

  test('a plain import needs no set-up', async () => {
    expect(await reportOf('/plain')).toEqual(WITHOUT_JIT);
  });

  test('saved code brings linear time and unbounded lookbehind', async () => {
    expect(await reportOf('/saved')).toEqual(SAVED);
  });

  test('patterns that were compiled at the start do without further code', async () => {
    expect(await reportOf('/early')).toMatchObject({
      quoted: 100_002,
      hot: ['jit', 'a', 2],
      late: { linear: false, reason: expect.stringContaining('does not allow compiling') },
    });
  });

  test('a timeout ends a search', async () => {
    expect(await reportOf('/timeout')).toBe('timeout');
  });
});

test("the manual's script, program and worker work together", async () => {
  const cwd = join(consumer, 'manual');
  mkdirSync(cwd);
  for (const { code } of codeBlocks(readPage('docs/saved-code.md'))) {
    const name = /^\/\/ (\S+\.js)\n/.exec(code)?.[1];
    if (name) writeFileSync(join(cwd, name), code);
  }
  // The host that saves need not be the one that loads.
  await run(hostProgram('bun'), ['--no-install', 'save.js'], { cwd, env: { DO_NOT_TRACK: '1' } });
  expect(await run(process.execPath, ['program.js', '1 UNION  select'], { cwd })).toBe('union\n');

  const { url, close } = await serveWorker(await bundleWorker(join(cwd, 'worker.js')));
  onTestFinished(close);
  const answerTo = async (body: string) => (await fetch(url, { method: 'POST', body })).text();
  expect(await answerTo('1 UNION  select')).toBe('union');
  expect(await answerTo(`etc/passwd ${'..//'.repeat(16_000)}`)).toBe('clean');
});
