// Runs a case on bytes, and on oracles: the same search in a string, and the interpreter on the whole subject.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { Pattern } from '../../src/api/pattern.js';
import { BytePCRE, PCRE, PCRELimitError, type PCREOptions } from '../../src/index.js';
import { type Case, cases, type Level } from '../jit/arbitraries.js';
import { SMALL_WINDOWS, USUAL_WINDOWS, withWindows } from '../small-windows.js';

export const ORACLE = { engine: 'interpreter', matchLimit: 100_000, heapLimit: 20_000 } as const;

/** Each splice puts a byte into a subject, which most often spoils its UTF-8. */
export type ByteCase = Case & { splices: [at: number, byte: number][] };

export const byteCases = (level: Level): fc.Arbitrary<ByteCase> =>
  fc
    .tuple(
      cases(level),
      fc.array(fc.tuple(fc.nat(30), fc.constantFrom(0x80, 0xbf, 0xc0, 0xc3, 0xe2, 0xed, 0xf0, 0xff)), {
        maxLength: 4,
      }),
    )
    .map(([each, splices]) => ({ ...each, splices }));

export function spliced(subject: string, splices: ByteCase['splices']): Buffer {
  const bytes = [...Buffer.from(subject)];
  for (const [at, byte] of splices) bytes.splice(at % (bytes.length + 1), 0, byte);
  return Buffer.from(bytes);
}

/** Undefined if the pattern is malformed, or the search ends in an error. */
export function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof PCRELimitError || (error instanceof Error && 'code' in error)) return undefined;
    throw error;
  }
}

/** The engines differ on some calls that accept: see docs/conformance.md. */
export const isDisputed = (source: string) => source.includes('(*ACCEPT') && /\(\?[\dR&]/.test(source);

const placesOf = (matches, toBytes = (index: number) => index) =>
  Array.from(matches, ({ indices, partial }) => ({
    groups: Array.from(indices, (pair: number[]) => pair?.map(toBytes)),
    partial,
  }));

const programOf = (source: string, { flags, options }: BytePCRE) =>
  new Pattern(source, flags, options as object, undefined, true).matcher.program;

const CONFIGURATIONS = [
  ['jit', USUAL_WINDOWS],
  ['jit', { ...SMALL_WINDOWS, narrow: 0 }],
  ['jit', { ...USUAL_WINDOWS, narrow: 0 }],
  ['interpreter', SMALL_WINDOWS],
] as const;

/** Throws at a difference, and gives the number of searches compared. */
export function compareBytes({ source, flags: given, options, searches, splices }: ByteCase): number {
  const flags = `${given}dJ`;
  const make = (more: PCREOptions) => new BytePCRE(source, flags, { ...options, ...more } as object);
  const oracle = unlessRefused(() => make(ORACLE));
  if (oracle === undefined || isDisputed(source)) return 0;
  const isUtf = oracle.info.utf;
  const twin = new PCRE(isUtf ? source : Buffer.from(source).toString('latin1'), flags, {
    ...options,
    ...ORACLE,
  });

  let compared = 0;
  for (const search of searches) {
    const bytes = spliced(search.subject, splices);
    const start = Math.min(search.options.start ?? 0, bytes.length);
    const findOptions = { ...search.options, start, ...(options.endAnchored && { partial: undefined }) };
    const expected = unlessRefused(() => placesOf(oracle.findAll(bytes, findOptions)));
    if (expected === undefined) continue;

    if (
      !isUtf ||
      (splices.length === 0 && start === 0 && !findOptions.offsetLimit && !source.includes('(*'))
    ) {
      const text = bytes.toString(isUtf ? 'utf8' : 'latin1');
      const toBytes = (index: number) => (isUtf ? Buffer.byteLength(text.slice(0, index)) : index);
      deepStrictEqual(expected, placesOf(twin.findAll(text, findOptions), toBytes));
    }
    for (const [engine, windows] of CONFIGURATIONS) {
      const re = make({ engine });
      if (windows.narrow === 0) programOf(source, re).wideUnits = Infinity;
      deepStrictEqual(
        withWindows(windows, () => placesOf(re.findAll(bytes, findOptions))),
        expected,
      );
    }
    compared++;
  }
  return compared;
}
