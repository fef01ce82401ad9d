import { PCRELimitError } from '../../core/errors.js';
import { analyse, moduleFor } from '../../jit/jit.late.js';
import { type Entry, Reading, type Traits, Variant } from '../../jit/traits.js';
import type { Program } from '../program.js';
import { attempt, kindOf, type Tier } from '../tier.js';
import { CATALOGUE, CatalogueWriter } from './catalogue.js';
import { seal } from './seal.js';

/** The parts of long code name each other in 17 bits. */
const MAX_FUNCTIONS = 2 ** 17;
/** A pattern of so many characters and classes has about 5 KB of code, gzipped. */
const SMALL_ITEMS = 200;

/** One module with the code of all these patterns, but for any that is too large for the JIT. */
export function save(tiers: Iterable<Tier>): Uint8Array<ArrayBuffer> {
  const module = moduleFor(Reading.UNITS);
  const writer = new CatalogueWriter();
  for (const tier of new Map(Array.from(tiers, (each) => [each.key, each])).values()) {
    const { program } = tier;
    const analysis = attempt(() => analyse(program));
    if (analysis instanceof Error) continue;
    const traits = analysis.traits();
    const entries = new Map<number, Entry>();
    for (const [reading, variant] of wantedCode(program, traits)) {
      const entry = attempt(() => analysis.emit(module, reading, variant));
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

/**
 * Where a memo does not fit, fast code takes the place of guarded code by persisting. A large pattern does without
 * what would triple its size: narrow code is only faster, and the interpreter can stand in for exact code.
 */
function wantedCode(program: Program, traits: Traits): [Reading, Variant][] {
  const isSmall = program.facts.items <= SMALL_ITEMS;
  const variants = new Set([traits.firstVariant, traits.canMemoize ? Variant.MEMOIZED : Variant.GUARDED]);
  const readings = isSmall || program.prefersJit ? [Reading.UNITS, Reading.EXACT] : [Reading.UNITS];
  const wanted = readings.flatMap((reading) =>
    [...variants].map((each): [Reading, Variant] => [reading, each]),
  );
  if (isSmall && traits.readsAlone && !traits.isAnchored && !program.isAnchoredUnder(0))
    wanted.push([traits.canReadUtf8 ? Reading.UTF8 : Reading.LATIN1, Variant.FAST]);
  return wanted;
}
