import { isObject } from '../arguments/coerce.js';
import { givesBuiltinExec } from './exec.js';
import { patternWithFlags } from './exec-loop.js';
import type { Pattern } from '../pattern.js';

export interface Species {
  new (pattern: RegExp, flags: string): RegExp;
  readonly prototype: object;
}

/** The class of the copy that `matchAll` and `split` work on. */
export function speciesOf(regexp: object, standard: Species): Species {
  const constructor: unknown = regexp.constructor;
  if (constructor === undefined) return standard;
  if (!isObject(constructor)) throw new TypeError("the pattern's constructor is not an object");
  const species = (constructor as { [Symbol.species]?: unknown })[Symbol.species] ?? standard;
  if (typeof species !== 'function') throw new TypeError("the pattern's species is not a constructor");
  return species as Species;
}

/** The pattern that a copy of the standard class would have, if nobody could tell that none was made. */
export function patternWithoutCopy(regexp: object, flags: string, standard: Species): Pattern | undefined {
  return givesBuiltinExec(standard.prototype) ? patternWithFlags(regexp, flags) : undefined;
}
