// Code that is made before a program runs. A build for Node loads all that lies behind these functions on first use.
import { loadBytes, loadModule } from '../patterns/saved/load.js';
import { save } from '../patterns/saved/save.js';
import type { Tier } from '../patterns/tier.js';
import { isBytes } from './arguments/bytes.js';
import { isObject } from './arguments/coerce.js';
import { checkOptions } from './arguments/options.js';
import { describe } from './arguments/validate.js';
import type { BytePCRE } from './byte-pcre.js';
import { BYTE_PATTERN, definitionOf, PATTERN, RULES } from './definition.js';
import { Pattern, type PatternDefinition } from './pattern.js';
import type { PCRE } from './pcre.js';
import type { SetDefinition } from './sets/compile-rules.js';
import type { BytePatternSet, PatternSet } from './sets/pattern-set.js';

export type Savable = PCRE | BytePCRE | PatternSet | BytePatternSet;

/** Generates all the code that some patterns and sets can need, as one WebAssembly module for `loadCode`. */
export function saveCode(items: Iterable<Savable>): Uint8Array {
  if (!isObject(items) || !(Symbol.iterator in items))
    throw new TypeError(`saveCode takes an array of patterns and sets, not ${describe(items)}`);
  return save(Array.from(items, tiersOf).flat());
}

/**
 * Lets the patterns that were saved run on their code from the first search. It is trusted as a script is.
 * @param code What `saveCode` gave, as bytes or as a `WebAssembly.Module`.
 * @returns False if another build of the package saved it. All patterns then work as without it.
 */
export function loadCode(code: Uint8Array | ArrayBuffer | object): boolean {
  if (isBytes(code)) return loadBytes(code as Uint8Array<ArrayBuffer>);
  // Unlike `instanceof`, the tag holds in another realm.
  const tag: unknown = isObject(code) && Reflect.get(code, Symbol.toStringTag);
  if (tag === 'ArrayBuffer') return loadBytes(new Uint8Array(code as ArrayBuffer));
  if (tag === 'WebAssembly.Module') return loadModule(code);
  throw new TypeError(`loadCode takes saved code, as bytes or a WebAssembly.Module, not ${describe(code)}`);
}

function tiersOf(item: unknown, index: number): Tier[] {
  const set = definitionOf(item, RULES) as SetDefinition | undefined;
  if (set !== undefined) return set.rules.map((rule) => tierOf(rule, set.isForBytes));
  const onBytes = definitionOf(item, BYTE_PATTERN);
  const definition = (onBytes ?? definitionOf(item, PATTERN)) as PatternDefinition | undefined;
  if (definition !== undefined) return [tierOf(definition, onBytes !== undefined)];
  throw new TypeError(`saveCode takes a PCRE, a BytePCRE or a set, but item ${index} is ${describe(item)}`);
}

function tierOf({ source, flags, options }: PatternDefinition, isForBytes: boolean): Tier {
  return new Pattern(source, flags, checkOptions(options), undefined, isForBytes).matcher.tier;
}
