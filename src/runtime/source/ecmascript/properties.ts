import { compile, defaultSettings, freeCode, readFacts } from '../../../core/compile.js';
import { Pcre2, PropertyType } from '../../../core/constants.js';
import { PCRESyntaxError } from '../../../core/errors.js';
import { MAX_CHARACTER } from '../../../core/unicode.js';
import type { CharSet } from '../../../jit/char-set.js';
import { decode } from '../../../jit/decode/decode.js';
import { propertySet } from '../../../jit/decode/properties.js';
import { SURROGATES } from '../../../jit/utf16.js';
import { DIGITS, LETTERS } from './escapes.js';
import { lacksData, pcre2Name } from './property-names.js';
import type { Scanner } from './scanner.js';

export interface Property {
  /** What stands for the set in PCRE2's `\p{…}`, if anything does. */
  readonly name: string | undefined;
  readonly set: CharSet;
}

/** Reads the `{…}` of a property escape. */
export function readProperty(scanner: Scanner): Property {
  const start = scanner.at + 1;
  const expression = scanner.eat('{') ? scanner.takeRun(`${LETTERS}${DIGITS}_=`) : undefined;
  if (expression === undefined || !scanner.eat('}')) {
    throw scanner.error('malformed \\P or \\p sequence', Pcre2.ERROR_MALFORMED_UNICODE_PROPERTY);
  }
  const name = pcre2Name(expression);
  try {
    if (name !== undefined) return propertyNamed(name);
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
  }
  const reason = lacksData(expression)
    ? `the property ${expression} is not supported, as PCRE2 has no data for it`
    : 'unknown property after \\P or \\p';
  throw scanner.error(reason, Pcre2.ERROR_UNKNOWN_UNICODE_PROPERTY, start);
}

/** In PCRE2 these are the same as `sc=`. In Unicode a character leaves them once it has other extensions. */
const SHARED_SCRIPTS = ['scx=Common', 'scx=Zyyy', 'scx=Inherited', 'scx=Zinh', 'scx=Qaai'];

function propertyNamed(name: string): Property {
  let set = pcre2Property(name);
  if (!SHARED_SCRIPTS.includes(name)) return { name, set };

  // PCRE2 numbers the scripts that have extensions first, and then "Unknown".
  for (let script = 0; !propertySet(PropertyType.SCX, script).has(MAX_CHARACTER); script++) {
    set = set.minus(propertySet(PropertyType.SCX, script));
  }
  return { name: undefined, set };
}

/** By the names as PCRE2 compares them, of which there are only so many. */
const known = new Map<string, CharSet>();

/** The code points that have a property. Throws if PCRE2 does not know the name. */
export function pcre2Property(name: string): CharSet {
  const key = name.replaceAll('_', '').toLowerCase();
  let set = known.get(key);
  if (set === undefined) {
    // Surrogates are characters only outside UTF mode.
    const surrogates = decodeProperty(name, 0).intersect(SURROGATES);
    set = decodeProperty(name, Pcre2.UTF).minus(SURROGATES).union(surrogates);
    known.set(key, set);
  }
  return set;
}

function decodeProperty(name: string, options: number): CharSet {
  const code = compile(`\\p{${name}}`, { ...defaultSettings, options });
  try {
    const { root } = decode(code, readFacts(code), new Map());
    if (root.kind !== 'set') throw new Error(`\\p{${name}} was not decoded as a set`);
    return root.set;
  } finally {
    freeCode(code);
  }
}
