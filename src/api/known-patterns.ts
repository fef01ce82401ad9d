// A pattern made in a loop or in a function is mostly one that has been made before.
import { cache } from '../patterns/cache.js';
import { haveSameOptions, type PCREOptions } from './arguments/options.js';
import { Pattern } from './pattern.js';

/** The table starts again beyond this many characters, of which each pattern counts some for itself. */
const MAX_WEIGHT = 2 ** 20;
const OWN_WEIGHT = 256;
const MAX_VARIANTS = 8;

interface Known {
  /** As they were given. */
  readonly flags: string;
  /** The latest equal ones, which are likely to come again as the same object. */
  options: PCREOptions;
  readonly pattern: Pattern;
}

const bySource = new Map<string, Known[]>();
let weight = 0;

/** @param options As `checkOptions` gives them. */
export function patternFor(source: string, flags: string, options: PCREOptions): Pattern {
  const variants = source.length > MAX_WEIGHT ? undefined : bySource.get(source);
  for (let i = 0; variants !== undefined && i < variants.length; i++) {
    const known = variants[i];
    if (known.flags !== flags || !haveSameOptions(known.options, options)) continue;
    known.options = options;
    return known.pattern;
  }
  const pattern = new Pattern(source, flags, options);
  if (pattern.isShareable) remember({ flags, options, pattern });
  return pattern;
}

function remember(known: Known): void {
  const { source } = known.pattern;
  if (weight > MAX_WEIGHT) forgetAll();
  weight += OWN_WEIGHT + source.length;
  const variants = bySource.get(source);
  if (variants === undefined) bySource.set(source, [known]);
  else if (variants.push(known) > MAX_VARIANTS) variants.shift();
  // The table must not keep alive what the cache has let go.
  cache.onEviction = forgetAll;
}

function forgetAll(): void {
  if (weight > 0) bySource.clear();
  weight = 0;
}
