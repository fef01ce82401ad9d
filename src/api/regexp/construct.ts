import { isObject, toText } from '../arguments/coerce.js';
import { BYTE_PATTERN, definitionOf } from '../definition.js';
import { findPattern } from './exec.js';
import { checkOptions, NO_OPTIONS, type PCREOptions } from '../arguments/options.js';
import { Pattern, type PatternDefinition } from '../pattern.js';
import { patternBeingCloned } from './look-alikes.js';

/** Lets a `PCRE` hand its options to another copy of the library, as when it is both imported and required. */
export const SHARED_OPTIONS = Symbol.for('pcre2js.options');

const NATIVE_OPTIONS: PCREOptions = Object.freeze({ dialect: 'ecmascript' });

/** What the constructor's first argument brings along. */
export type Origin = PatternDefinition;

/** Reads a string, a RegExp, a `PCRE`, a `BytePCRE`, or anything that passes for one of them. */
export function originOf(value: unknown, needsFlags = true): Origin {
  if (!isObject(value)) return plainOrigin(value);
  const claim: unknown = (value as RegExp)[Symbol.match];
  const own =
    findPattern(value) ?? (definitionOf(value, BYTE_PATTERN) as Origin | undefined) ?? nativeOrigin(value);
  if (own !== undefined) return own;
  if (!claim) return plainOrigin(value);

  const source: unknown = (value as RegExp).source;
  const flags: unknown = needsFlags ? (value as RegExp).flags : undefined;
  const options = checkOptions(Reflect.get(value, SHARED_OPTIONS) as PCREOptions | undefined);
  return { source: textOrEmpty(source), flags: textOrEmpty(flags), options };
}

/** The pattern for the arguments of the constructor. */
export function patternFrom(value: unknown, flags: unknown, options: PCREOptions | undefined): Pattern {
  const cloned = options === undefined ? patternBeingCloned(value, flags) : undefined;
  if (cloned !== undefined) return cloned;
  const origin = originOf(value, flags === undefined);
  const letters = flags === undefined ? origin.flags : toText(flags);
  if (origin instanceof Pattern && letters === origin.flags && options === undefined) return origin;
  return new Pattern(origin.source, letters, checkOptions(options, origin.options));
}

/** The pattern for the arguments of `compile`. A string keeps the options that were in force. */
export function recompiled(current: Pattern, value: unknown, flags: unknown): Pattern {
  const origin = isObject(value) ? (findPattern(value) ?? nativeOrigin(value)) : undefined;
  if (origin === undefined) return new Pattern(textOrEmpty(value), textOrEmpty(flags), current.options);
  if (flags !== undefined) throw new TypeError('compile takes no flags beside a pattern that has its own');
  return new Pattern(origin.source, origin.flags, origin.options);
}

function plainOrigin(value: unknown): Origin {
  return { source: textOrEmpty(value), flags: '', options: NO_OPTIONS };
}

function textOrEmpty(value: unknown): string {
  return value === undefined ? '' : toText(value);
}

const NATIVE_FLAGS = Object.entries({
  d: 'hasIndices',
  g: 'global',
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  u: 'unicode',
  v: 'unicodeSets',
  y: 'sticky',
});

/** RegExp's own getters see through overrides, work across realms, and throw for anything but a RegExp. */
function nativeOrigin(value: object): Origin | undefined {
  const read = (property: string): unknown => Reflect.get(RegExp.prototype, property, value);
  try {
    const source = read('source') as string;
    const flags = NATIVE_FLAGS.map(([letter, property]) => (read(property) ? letter : '')).join('');
    return { source, flags, options: NATIVE_OPTIONS };
  } catch {
    return undefined;
  }
}
