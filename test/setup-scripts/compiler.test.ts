import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { getCompiler } from '../../scripts/steps/compiler.mjs';
import { useSandbox } from './sandbox.js';

const sandbox = useSandbox();

test('prefers the PATH to EMSDK, unless its emcc is broken', async () => {
  sandbox.writeProgram('sdk/upstream/emscripten/emcc', 'echo from EMSDK');
  vi.stubEnv('EMSDK', sandbox.path('sdk'));

  sandbox.writeProgram('bin/emcc', 'echo from PATH');
  expect((await getCompiler()).version).toBe('from PATH');
  sandbox.writeProgram('bin/emcc', 'exit 1');
  expect((await getCompiler()).version).toBe('from EMSDK');
});

test('installs emsdk once where there is no apt', async () => {
  sandbox.writeProgram('repository/emsdk', 'exit 0');
  sandbox.writeProgram('repository/upstream/emscripten/emcc', 'echo from emsdk');
  sandbox.writeProgram('bin/git', `for last; do :; done; /bin/cp -R '${sandbox.path('repository')}' "$last"`);
  expect((await getCompiler()).version).toBe('from emsdk');

  sandbox.writeProgram('bin/git', 'exit 1');
  expect((await getCompiler()).version).toBe('from emsdk');
});

test('says what it tried and what to do, and leaves nothing half made', async () => {
  sandbox.writeProgram('bin/apt-get', 'echo mirror unreachable >&2; exit 100');
  sandbox.writeProgram('bin/apt-cache', 'exit 0');
  sandbox.writeProgram('bin/git', 'echo no route >&2; exit 128');

  await expect(getCompiler()).rejects.toThrow(/no emcc.*mirror unreachable.*no route.*put emcc on the PATH/s);
  expect(readdirSync(sandbox.path('cache'))).toEqual([]);
});
