// Middleware of Next.js on its edge runtime, built by each of its bundlers and served on the loopback address.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { hostProgram, TOOLS } from '../../scripts/lib/tools.mjs';
import { SAVED, WITH_JIT } from './support/reports.js';
import { run } from './support/run.js';

const NEXT = join(TOOLS, 'node_modules/next/dist/bin/next');
/** The second keeps it from asking the registry about its own packages. */
const env = { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1' };

// Turbopack follows no link out of a project, so this one lies below the tools.
const cwd = mkdtempSync(join(TOOLS, '.scratch-'));
afterAll(() => rmSync(cwd, { recursive: true }));

beforeAll(async () => {
  const consumer = inject('consumer');
  cpSync(join(consumer, 'next'), cwd, { recursive: true });
  for (const name of ['patterns.js', 'save.js']) cpSync(join(consumer, 'edge', name), join(cwd, name));
  for (const path of ['checks.mjs', 'package.json', 'node_modules/pcre2js'])
    cpSync(join(consumer, path), join(cwd, path), { recursive: true });
  const config = { outputFileTracingRoot: TOOLS, turbopack: { root: TOOLS } };
  writeFileSync(join(cwd, 'next.config.js'), `export default ${JSON.stringify(config)};`);
  await run(process.execPath, ['save.js', 'patterns.wasm'], { cwd });
});

/** Gives the address. */
async function start() {
  const server = spawn(hostProgram('node'), [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(server, 'exit');
  onTestFinished(async () => {
    server.kill('SIGKILL');
    await exit;
  });
  let output = '';
  server.stdout.on('data', (text) => (output += text));
  await expect.poll(() => output).toContain('Ready');
  return /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0];
}

test.each(['--turbopack', '--webpack'])(
  'built with %s, both entries and saved code work',
  async (bundler) => {
    await run(hostProgram('node'), [NEXT, 'build', bundler], { cwd, env });
    const response = await fetch(await start());
    // Unlike a platform's, Next.js's own sandbox lets the JIT compile.
    expect(await response.json()).toEqual({ plain: WITH_JIT, precompiled: WITH_JIT, saved: SAVED });
  },
);
