// The library as a program meets it: bundled in both module formats, in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'pcre2js-loading-'));

beforeAll(() =>
  Promise.all([
    build({ entryPoints: ['src/index.ts'], bundle: true, format: 'esm', outfile: join(folder, 'index.mjs') }),
    build({ entryPoints: ['src/index.ts'], bundle: true, format: 'cjs', outfile: join(folder, 'index.cjs') }),
  ]),
);
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs the body of an async function, and gives what it returns. */
function run(body: string, nodeFlags: string[] = []) {
  const script = `(async () => { ${body} })().then((result) => console.log(JSON.stringify(result)))`;
  const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe' } as const;
  return JSON.parse(execFileSync(process.execPath, [...nodeFlags, '-e', script], options));
}

test('it can be imported and required in one process, and adds no listener', () => {
  const result = run(`
    const listeners = () => process.eventNames().map((name) => process.listenerCount(name)).join();
    const before = listeners();
    const [imported, required] = [await import('./index.mjs'), require('./index.cjs')];
    const letter = new imported.PCRE('\\\\w', 'u', { ucp: true });
    const copy = new required.PCRE(letter);
    return [letter.test('é'), copy.test('é'), imported.PCRE.name, required.PCRE.name, listeners() === before];
  `);
  expect(result).toEqual([true, true, 'PCRE', 'PCRE', true]);
});

const FIRST_USE = `
  const { PCRE } = await import('./index.mjs');
  try { new PCRE('a'); } catch (error) { return error.message; }
`;

test('without WebAssembly, importing works and the first use names the cause', () => {
  expect(run(FIRST_USE, ['--jitless'])).toContain('--jitless');
});

test('where compiling WebAssembly is forbidden, the first use names the cause', () => {
  const result = run(`
    const context = require('vm').createContext({ module: {}, atob }, { codeGeneration: { wasm: false } });
    require('vm').runInContext(require('fs').readFileSync('index.cjs', 'utf8'), context);
    try { new context.module.exports.PCRE('a'); } catch (error) { return error.message; }
  `);
  expect(result).toContain('wasm-unsafe-eval');
});
