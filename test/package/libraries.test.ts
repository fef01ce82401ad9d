import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { inProject } from '../../scripts/lib/paths.mjs';
import { run } from './support/run.js';

const consumer = inject('consumer');
const require = createRequire(join(consumer, 'package.json'));
const { PCRE } = require('pcre2js');

const BALANCED = String.raw`^(\((?1)*\))$`;

test("it serves as Ajv's engine", () => {
  const { Ajv } = require('ajv');
  const ajv = new Ajv({ code: { regExp: (source, flags) => new PCRE(source, flags) } });
  // Ajv tells patterns apart by their `toString`, so there are several.
  const validate = ajv.compile({
    type: 'object',
    properties: { tree: { type: 'string', pattern: BALANCED } },
    patternProperties: { '^x\\h': { type: 'string', pattern: '^\\d++$' } },
  });
  expect(validate({ tree: '(()())', 'x 1': '12' })).toBe(true);
  expect(validate({ tree: '(()' })).toBe(false);
  expect(validate({ 'x 1': '()' })).toBe(false);
});

test("it serves in zod's regex()", () => {
  const schema = require('zod').string().regex(new PCRE(BALANCED, 'g'));
  expect(['(())', '(())', '(()'].map((text) => schema.safeParse(text).success)).toEqual([true, true, false]);
  expect(schema.safeParse('(').error.issues[0].pattern).toBe(`/${BALANCED}/g`);
});

test("it serves in vitest's matchers", () => {
  const balanced = new PCRE(BALANCED);
  expect('(())').toMatch(balanced);
  expect('(()').not.toMatch(balanced);
  expect(() => expect('(()').toMatch(balanced)).toThrow('to match');
});

test.each([
  ['types.mts', 'nodenext', 'nodenext', 'esnext'],
  ['types.cts', 'node16', 'node16', 'es2020'],
  ['types.bundled.ts', 'esnext', 'bundler', 'es2022'],
])('under strict, a PCRE type-checks as a RegExp: %s', async (file, module, resolution, target) => {
  copyFileSync(join(consumer, 'types.ts'), join(consumer, file));
  const settings = ['--module', module, '--moduleResolution', resolution, '--target', target];
  await run(inProject('node_modules/.bin/tsc'), ['--strict', '--noEmit', ...settings, file], {
    cwd: consumer,
  });
});
