import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { createOnce } from '../../scripts/lib/files.mjs';
import { useSandbox } from './sandbox.js';

const sandbox = useSandbox();

test('a step that fails half-way does not count as done', async () => {
  const failing = createOnce(sandbox.path('cache/tool'), async (draft) => {
    await mkdir(draft);
    throw new Error('interrupted');
  });
  await expect(failing).rejects.toThrow('interrupted');
  expect(readdirSync(sandbox.path('cache'))).toEqual([]);
});

test('two runs may create the same folder at once', async () => {
  const create = () =>
    createOnce(sandbox.path('cache/tool'), (draft) => mkdir(`${draft}/bin`, { recursive: true }));
  await Promise.all([create(), create()]);
  expect(readdirSync(sandbox.path('cache'))).toEqual(['tool']);
});

test('what a run killed long ago left behind is removed', async () => {
  mkdirSync(sandbox.path('cache/.scratch-old'), { recursive: true });
  utimesSync(sandbox.path('cache/.scratch-old'), 0, 0);
  await createOnce(sandbox.path('cache/tool'), (draft) => mkdir(draft));
  expect(readdirSync(sandbox.path('cache'))).toEqual(['tool']);
});
