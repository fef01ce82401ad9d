import { NEWLINES } from '../../core/compile.js';
import { PatternFlag, Pcre2 } from '../../core/constants.js';
import { analyse } from '../../jit/jit.late.js';
import { BSRS, type PCREOptions } from '../arguments/options.js';
import type { Pattern } from '../pattern.js';

/** Facts about a pattern. They include what it sets for itself, as by `(*UTF)`. */
export interface PatternInfo {
  readonly groupCount: number;
  /** The groups that bear each name: several under `J`. */
  readonly names: Readonly<Record<string, readonly number[]>>;
  /** No subject of fewer characters can match. It is a lower bound, and 0 where none is known. */
  readonly minLength: number;
  /** The characters that the longest lookbehind moves back, where `\b` counts as one. It may be `Infinity`. */
  readonly maxLookbehind: number;
  /** The code units before a partial match that must be kept to search again with more. It may be `Infinity`. */
  readonly reach: number;
  /** False if no match can be empty. */
  readonly mayMatchEmpty: boolean;
  readonly utf: boolean;
  readonly ucp: boolean;
  readonly newline: NonNullable<PCREOptions['newline']>;
  readonly bsr: NonNullable<PCREOptions['bsr']>;
}

export function infoOf({ matcher: { program }, builder }: Pattern): PatternInfo {
  const { facts } = program;
  const names = Object.create(null) as Record<string, readonly number[]>;
  for (const { name, groups } of builder.names) names[name] = [...groups];
  // PCRE2 has not seen what the directives say.
  const lengths = program.prefersJit
    ? analyse(program).lengths()
    : { min: facts.minLength, maxLookbehind: facts.maxLookbehind };
  return {
    groupCount: facts.groupCount,
    names,
    minLength: lengths.min,
    maxLookbehind: lengths.maxLookbehind,
    reach: program.reach,
    mayMatchEmpty: program.prefersJit ? lengths.min === 0 : (facts.flags & PatternFlag.MATCH_EMPTY) !== 0,
    utf: program.utf,
    ucp: (facts.options & Pcre2.UCP) !== 0,
    newline: nameOf(NEWLINES, facts.newline),
    bsr: nameOf(BSRS, facts.bsr),
  };
}

function nameOf<Name extends string>(table: Record<Name, number>, value: number): Name {
  return Object.keys(table).find((name) => table[name as Name] === value) as Name;
}
