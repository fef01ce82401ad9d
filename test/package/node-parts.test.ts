// Node's build is in parts and reads the core from a file. Nothing may get lost when those are moved or bundled.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { WITH_JIT } from './support/reports.js';
import { run } from './support/run.js';

const consumer = inject('consumer');
const outputOf = async (cwd: string, ...args: string[]) =>
  JSON.parse(await run(process.execPath, args, { cwd }));

test('a first match loads only what it needs, and import and require share it', async () => {
  await run(process.execPath, ['edge/save.js', 'parts.wasm'], { cwd: consumer });
  expect(await outputOf(consumer, 'parts.mjs', 'parts.wasm')).toEqual({
    replaced: 'a=a',
    atFirst: ['index', 'first'],
    withDialect: ['index', 'first', 'rewrites'],
    savedIndex: 9,
    withSavedCode: ['index', 'first', 'rewrites', 'saved'],
    withJit: ['index', 'first', 'rewrites', 'saved', 'jit'],
    isShared: true,
  });
});

test('each copy of the library gets later parts of its own', async () => {
  expect(await outputOf(consumer, 'reloaded.cjs')).toEqual([WITH_JIT, WITH_JIT]);
});

test.each([
  ['missing', (file: string) => rmSync(file)],
  ['another module', (file: string) => writeFileSync(file, '\0asm\x01\0\0\0')],
])('the embedded core serves where the file is %s', async (name, spoil) => {
  const copy = join(inject('scratch'), name);
  cpSync(consumer, copy, { recursive: true });
  spoil(join(copy, 'node_modules/pcre2js/dist/pcre2js.wasm'));
  expect(await outputOf(copy, 'import.mjs')).toEqual(WITH_JIT);
});

test.each([
  ['import.mjs', 'esm', undefined],
  ['import.mjs', 'esm', ['without-module']],
  ['import.mjs', 'cjs', ['without-module']],
  ['require.cjs', 'cjs', undefined],
] as const)('%s bundled for Node as %s, with the conditions %j', async (entry, format, conditions) => {
  const folder = join(inject('scratch'), 'node-bundle');
  const outfile = join(folder, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  const { warnings } = await build({
    entryPoints: [join(consumer, entry)],
    bundle: true,
    platform: 'node',
    format,
    conditions: conditions && [...conditions],
    outfile,
  });
  expect(warnings).toEqual([]);
  expect(await outputOf(folder, outfile)).toEqual(WITH_JIT);
});
