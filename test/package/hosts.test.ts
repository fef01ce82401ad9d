import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { refusedFor, WITH_JIT } from './support/reports.js';
import { run } from './support/run.js';
import { hostProgram } from '../../scripts/lib/tools.mjs';

const DENO = [hostProgram('deno'), 'run', '--no-remote', '--no-lock'];

const options = {
  cwd: inject('consumer'),
  env: { DENO_DIR: join(inject('scratch'), 'deno'), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
  timeout: 120_000,
};

async function outputOf([program, ...args]: string[], ...script: string[]) {
  return JSON.parse(await run(program, [...args, ...script], options));
}

const tree = mkdtempSync(join(inject('scratch'), 'tree-'));
mkdirSync(join(tree, 'a/b'), { recursive: true });
for (const file of ['z.md', 'a/😀.md', 'a/b/c.txt', 'a/b/d.js']) writeFileSync(join(tree, file), '');
symlinkSync('..', join(tree, 'a/up'));

describe.each([
  [`Node ${process.versions.node}`, [process.execPath]],
  ['the newest Node', [hostProgram('node')]],
  ['Bun', [hostProgram('bun'), '--no-install']],
  ['Deno', [...DENO, '--allow-read']],
])('%s', (_, host) => {
  test.each(['import.mjs', 'require.cjs', 'thread.mjs', 'precompiled.mjs'])('%s', async (script) => {
    expect(await outputOf(host, script)).toEqual(WITH_JIT);
  });

  test('pcre2js/glob finds files, imported and required', async () => {
    const found = [['a/b/c.txt', 'a/😀.md', 'z.md'], ['a/b/d.js', 'a/up/a/b/d.js'], [], []];
    const report = { found, sharesErrors: true };
    expect(await outputOf(host, 'glob.mjs', tree)).toEqual([report, report]);
  });

  test('the timer that frees memory does not hold the process', async () => {
    expect(await outputOf(host, 'idle.mjs')).toBe(1);
  });
});

test('strings are read in place on V8, and not on Bun, which has the builtins but is slow with them', async () => {
  expect(await outputOf([hostProgram('node')], 'in-place.mjs')).toBe(true);
  expect(await outputOf([hostProgram('bun'), '--no-install'], 'in-place.mjs')).toBe(false);
});

test('Deno needs no permission', async () => {
  expect(await outputOf(DENO, 'import.mjs')).toEqual(WITH_JIT);
});

test('nor does it hold a host that numbers its timers, as older releases of Deno do', async () => {
  expect(await outputOf([process.execPath], 'idle.mjs', '--older-deno')).toBe(1);
});

test('importing leaves all work to the first use', async () => {
  expect(await outputOf([process.execPath], 'lazy.mjs')).toEqual({
    onImport: [],
    onUse: ['Module', 'Instance'],
  });
});

test('without WebAssembly, every use names the cause', async () => {
  expect(await outputOf([process.execPath, '--jitless'], 'import.mjs')).toEqual(refusedFor('--jitless'));
});
