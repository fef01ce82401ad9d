import { PCRELimitError } from '../../core/errors.js';
import { analyse, moduleFor } from '../../jit/jit.late.js';
import { type Entry, Reading, type Traits, Variant } from '../../jit/traits.js';
import type { Program } from '../program.js';
import { kindOf } from '../routine.js';
import { attempt, type Tier } from '../tier.js';
import { CATALOGUE, CatalogueWriter } from './catalogue.js';
import { seal } from './seal.js';

/** The parts of long code name each other in 17 bits. */
const MAX_FUNCTIONS = 2 ** 17;

/** A pattern of so many characters and classes has about 6 KB of code in all its kinds, gzipped. */
const SMALL_ITEMS = 200;
/** Exact code more than doubles a pattern's size, so the larger ones have it only up to so many items in all. */
const EXACT_ITEMS = 5000;

/**
 * Saved code is for a fast start, which the host's optimiser slows less if functions are small. Going from one to the
 * next takes time, which only a long match makes up for.
 */
const LONG_MATCH = 16;
const BYTES_IF_LONG = 3072;

/** One module with the code of all these patterns, but for any that is too large for the JIT. */
export function save(tiers: readonly Tier[], exactItems = EXACT_ITEMS): Uint8Array<ArrayBuffer> {
  const module = moduleFor(Reading.UNITS);
  const writer = new CatalogueWriter();
  let itemsLeft = exactItems;
  for (const tier of smallestFirst(tiers)) {
    const { program } = tier;
    const analysis = attempt(() => analyse(program));
    if (analysis instanceof Error) continue;
    const traits = analysis.traits();
    const hasRoom = isSmall(program) || (itemsLeft -= program.facts.items) >= 0;
    const functionBytes = analysis.lengths().min >= LONG_MATCH ? BYTES_IF_LONG : Infinity;
    const entries = new Map<number, Entry>();
    for (const [reading, variant] of wantedCode(program, traits, hasRoom)) {
      const entry = attempt(() => analysis.emit(module, reading, variant, functionBytes));
      if (!(entry instanceof Error)) entries.set(kindOf(reading, variant), entry);
    }
    if (module.functionCount > MAX_FUNCTIONS)
      throw new PCRELimitError('size', 'these patterns are too many for one module: save them in several');
    if (!entries.has(kindOf(Reading.UNITS, traits.firstVariant))) continue;
    const { profile, opening } = tier;
    writer.add(tier.key, { outline: program.outline, traits, profile, opening, entries });
  }
  const catalogue = writer.finish();
  return seal(module.finish({ [CATALOGUE]: catalogue }), catalogue);
}

const isSmall = ({ facts }: Program): boolean => facts.items <= SMALL_ITEMS;

/** Equal patterns count once. */
function smallestFirst(tiers: readonly Tier[]): Tier[] {
  const byKey = new Map(tiers.map((tier) => [tier.key, tier]));
  return [...byKey.values()].sort((a, b) => a.program.facts.items - b.program.facts.items);
}

/**
 * Something can stand in for all that is left out: for guarded code beside memoized, fast code that persists; for
 * narrow code, wide; and for exact code, the interpreter.
 */
function wantedCode(program: Program, traits: Traits, hasRoom: boolean): [Reading, Variant][] {
  const variants = new Set([traits.firstVariant, traits.canMemoize ? Variant.MEMOIZED : Variant.GUARDED]);
  const readings = hasRoom || program.prefersJit ? [Reading.UNITS, Reading.EXACT] : [Reading.UNITS];
  const wanted = readings.flatMap((reading) =>
    Array.from(variants, (variant): [Reading, Variant] => [reading, variant]),
  );
  if (isSmall(program) && traits.readsAlone && !traits.isAnchored && !program.isAnchoredUnder(0))
    wanted.push([traits.canReadUtf8 ? Reading.UTF8 : Reading.LATIN1, Variant.FAST]);
  return wanted;
}
