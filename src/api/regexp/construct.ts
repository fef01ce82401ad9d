import { isObject, toText } from '../arguments/coerce.js';
import { BYTE_PATTERN, definitionOf } from '../definition.js';
import { findPattern } from './exec.js';
import { checkOptions, NO_OPTIONS, type PCREOptions } from '../arguments/options.js';
import { patternFor } from '../known-patterns.js';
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
  if (typeof value === 'string' && (typeof flags === 'string' || flags === undefined))
    return patternFor(value, flags ?? '', checkOptions(options));
  const cloned = options === undefined ? patternBeingCloned(value, flags) : undefined;
  if (cloned !== undefined) return cloned.copy();
  const origin = originOf(value, flags === undefined);
  const letters = flags === undefined ? origin.flags : toText(flags);
  if (origin instanceof Pattern && letters === origin.flags && options === undefined) return origin.copy();
  return patternFor(origin.source, letters, checkOptions(options, origin.options));
}

/** The pattern for the arguments of `compile`. A string keeps the options that were in force. */
export function recompiled(current: Pattern, value: unknown, flags: unknown): Pattern {
  const origin = isObject(value) ? (findPattern(value) ?? nativeOrigin(value)) : undefined;
  if (origin === undefined) return patternFor(textOrEmpty(value), textOrEmpty(flags), current.options);
  if (flags !== undefined) throw new TypeError('compile takes no flags beside a pattern that has its own');
  return patternFor(origin.source, origin.flags, origin.options);
}

function plainOrigin(value: unknown): Origin {
  return { source: textOrEmpty(value), flags: '', options: NO_OPTIONS };
}

function textOrEmpty(value: unknown): string {
  return value === undefined ? '' : toText(value);
}

type Getter<Value> = (this: object) => Value;

/** RegExp's own getters see through overrides, work across realms, and throw for anything but a RegExp. */
function nativeGetter<Value>(name: string): Getter<Value | undefined> {
  return Reflect.getOwnPropertyDescriptor(RegExp.prototype, name)?.get ?? (() => undefined);
}

const nativeSource = nativeGetter<string>('source');
const [hasIndices, isGlobal, ignoreCase, multiline, dotAll, unicode, unicodeSets, sticky] =
  'hasIndices global ignoreCase multiline dotAll unicode unicodeSets sticky'
    .split(' ')
    .map(nativeGetter<boolean>);

function nativeOrigin(value: object): Origin | undefined {
  try {
    return { source: nativeSource.call(value) as string, flags: nativeFlags(value), options: NATIVE_OPTIONS };
  } catch {
    return undefined;
  }
}

/** Spelled out, as a loop over the getters takes twice as long. */
function nativeFlags(regexp: object): string {
  return (
    (hasIndices.call(regexp) ? 'd' : '') +
    (isGlobal.call(regexp) ? 'g' : '') +
    (ignoreCase.call(regexp) ? 'i' : '') +
    (multiline.call(regexp) ? 'm' : '') +
    (dotAll.call(regexp) ? 's' : '') +
    (unicode.call(regexp) ? 'u' : '') +
    (unicodeSets.call(regexp) ? 'v' : '') +
    (sticky.call(regexp) ? 'y' : '')
  );
}
