// What the comparisons with bash and GNU grep share. SYNTAX_CASES and SYNTAX_SEED make a longer or another run.
import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { PCRESyntaxError } from '../../src/index.js';

const versionOf = (program: string) => spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout ?? '';

/** macOS has neither. */
export const hasGnuTools =
  /GNU grep\) [3-9]/.test(versionOf('grep')) && /version [5-9]/.test(versionOf('bash'));

export function sample(texts: fc.Arbitrary<string>): string[] {
  const { SYNTAX_CASES = 500, SYNTAX_SEED = 1 } = process.env;
  return [...new Set(fc.sample(texts, { numRuns: Number(SYNTAX_CASES), seed: Number(SYNTAX_SEED) }))];
}

export const pick = (words: string) => fc.constantFrom(...words.split(' '));

/** Generating code takes longer than these searches, so the JIT gets only some of the cases. */
export const engineFor = (index: number) => (index % 8 === 0 ? 'jit' : 'interpreter');

export function joined(pieces: fc.Arbitrary<string>, minLength: number, maxLength: number, glue = '') {
  return fc.array(pieces, { minLength, maxLength, size: 'max' }).map((chosen) => chosen.join(glue));
}

/** Every text of the characters, up to a length. */
export function allTexts(characters: string[], maxLength: number): string[] {
  if (maxLength === 0) return [''];
  return [
    '',
    ...allTexts(characters, maxLength - 1).flatMap((text) => characters.map((each) => text + each)),
  ];
}

/** Runs a script with each pattern as `$pattern`, and gives the lines that it prints for each. */
export function inBash(script: string, patterns: string[], cwd: string, locale = 'C.UTF-8'): string[][] {
  const loop = `while IFS= read -r pattern; do ${script}\necho '<end>'; done`;
  const output = execFileSync('bash', ['--norc', '-O', 'extglob', '-c', loop], {
    cwd,
    env: { PATH: process.env.PATH, LC_ALL: locale },
    input: patterns.map((pattern) => `${pattern}\n`).join(''),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return output
    .split('<end>\n')
    .slice(0, -1)
    .map((lines) => lines.split('\n').slice(0, -1));
}

export function orRefusal<Result>(action: () => Result): Result | PCRESyntaxError {
  try {
    return action();
  } catch (error) {
    if (error instanceof PCRESyntaxError) return error;
    throw error;
  }
}
