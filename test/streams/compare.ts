// However an input is cut, a stream gives what the whole does.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { BytePCRE, PCRE, PCRELimitError } from '../../src/index.js';
import { windowSizes } from '../../src/search/windows/sizes.js';
import { type ByteCase, byteCases, isDisputed, ORACLE, spliced, unlessRefused } from '../bytes/compare.js';
import type { Level } from '../jit/arbitraries.js';
import { SMALL_WINDOWS, USUAL_WINDOWS } from '../small-windows.js';

export type StreamCase = ByteCase & {
  isBytes: boolean;
  engine: 'jit' | 'interpreter';
  sizes: number[];
  hasSmallWindows?: boolean;
};

export const streamCases = (level: Level): fc.Arbitrary<StreamCase> =>
  fc
    .tuple(
      byteCases(level),
      fc.boolean(),
      fc.constantFrom('jit', 'jit', 'interpreter'),
      fc.array(fc.nat(12), { maxLength: 4 }),
      fc.boolean(),
    )
    .map(([each, isBytes, engine, sizes, hasSmallWindows]) => ({
      ...each,
      isBytes,
      engine,
      sizes: [...sizes, 1],
      hasSmallWindows,
    }));

/** Bytes come in one buffer, which is spoilt after each chunk. */
export function* cut(input: string | Buffer, sizes: number[]): Generator<never> {
  const reused = Buffer.alloc(Math.max(...sizes));
  for (let at = 0, i = 0; at < input.length; at += sizes[i++ % sizes.length]) {
    const end = at + sizes[i % sizes.length];
    yield (
      typeof input === 'string' ? input.slice(at, end) : reused.subarray(0, input.copy(reused, 0, at, end))
    ) as never;
    reused.fill('?');
  }
}

export async function collect<T>(values: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const value of values) all.push(value);
  return all;
}

const contentOf = (match) => ({
  entries: Array.from(match, (entry) => (entry instanceof Uint8Array ? [...entry] : entry)),
  index: match.index,
  indices: [...match.indices],
  mark: match.mark,
});

/** Throws at a difference, and gives the number of inputs compared. */
export async function compareStreams(each: StreamCase) {
  Object.assign(windowSizes, each.hasSmallWindows ? SMALL_WINDOWS : USUAL_WINDOWS);
  try {
    return await compareCuts(each);
  } catch (error) {
    // Only the whole subject can show that it lacks what a match requires, and so spare a catastrophic attempt.
    if (error instanceof PCRELimitError && !patternOf(each).explain().linear) return 0;
    throw error;
  } finally {
    Object.assign(windowSizes, USUAL_WINDOWS);
  }
}

const patternOf = ({ source, flags, options, isBytes, engine }: StreamCase) =>
  new ((isBytes ? BytePCRE : PCRE) as typeof PCRE)(source, `${flags}dgJ`, { ...options, engine });

async function compareCuts(each: StreamCase) {
  const { source, flags, options, searches, splices, isBytes, sizes } = each;
  const Class = (isBytes ? BytePCRE : PCRE) as typeof PCRE;
  const oracle = unlessRefused(() => new Class(source, `${flags}dgJ`, { ...options, ...ORACLE }));
  if (oracle === undefined || isDisputed(source)) return 0;
  const re = patternOf(each);

  let compared = 0;
  for (const search of searches) {
    const input = isBytes ? spliced(search.subject, splices) : search.subject;
    const given = { ...search.options };
    delete given.start;
    delete given.offsetLimit;
    delete given.partial;
    const expected = unlessRefused(() => Array.from(oracle.findAll(input as string, given), contentOf));
    if (expected === undefined) continue;
    deepStrictEqual((await collect(re.findAllIn(cut(input, sizes), given))).map(contentOf), expected);

    const replaced = unlessRefused(() => oracle.substitute(input as string, '<$0>', given));
    if (replaced === undefined) continue;
    const pieces = await collect(re.substituteIn(cut(input, sizes), '<$0>', given));
    deepStrictEqual(isBytes ? Buffer.concat(pieces as never) : pieces.join(''), replaced);
    compared++;
  }
  return compared;
}
