import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { inProject } from '../../scripts/lib/paths.mjs';
import { useSandbox } from './sandbox.js';

const sandbox = useSandbox();

function buildCore(checkout: string) {
  return spawnSync(process.execPath, ['scripts/build-core.mjs'], { cwd: checkout, encoding: 'utf8' });
}

/** Copies these parts of the project, and returns the copy's root. */
function copyProject(...parts: string[]) {
  for (const part of parts) cpSync(inProject(part), sandbox.path('checkout', part), { recursive: true });
  return sandbox.path('checkout');
}

test('a failure is advice on stderr, with no stack trace', () => {
  vi.stubEnv('PCRE2JS_SOURCE', sandbox.write('wrong.tar.gz', 'not PCRE2'));
  const { status, stdout, stderr } = buildCore(copyProject('scripts', 'vendor/pcre2.json'));

  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^pcre2js: .*wrong checksum/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a second run does no work, until an input changes', () => {
  const checkout = copyProject('scripts', 'wasm', '.stamps', 'vendor/pcre2.json', 'vendor/pcre2/.sha256');
  expect(buildCore(checkout)).toMatchObject({ status: 0, stderr: '' });

  sandbox.write('checkout/wasm/new.c', '');
  expect(buildCore(checkout).stderr).toMatch('cannot get Emscripten');
});
