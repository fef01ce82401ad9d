import { BRACKET, Bytecode } from '../../core/bytecode.js';
import { compile, defaultSettings, freeCode } from '../../core/compile.js';
import { Op, Pcre2, PropertyType } from '../../core/constants.js';
import { PCRESyntaxError } from '../../core/errors.js';
import { MAX_CHARACTER } from '../../unicode/tables.js';
import type { CharSet } from '../../unicode/char-set.js';
import { propertySet } from '../../unicode/properties.js';
import { CHARACTERS } from '../../unicode/ranges.js';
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
  if (set === undefined) known.set(key, (set = decodeProperty(name)));
  return set;
}

/** `\p{Any}` compiles to another opcode, and `\p{Lu}` to one with a type and a value. */
function decodeProperty(name: string): CharSet {
  const code = compile(`\\p{${name}}`, defaultSettings);
  const bytecode = new Bytecode(code);
  const [op, type, value] = [0, 1, 2].map((at) => bytecode.unit(BRACKET + at));
  freeCode(code);
  return op === Op.PROP ? propertySet(type, value) : CHARACTERS;
}
