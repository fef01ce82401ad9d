// Decides when `'auto'` moves a pattern to the JIT: once the interpreter has spent what compiling would cost,
// or is about to. All costs are rough nanoseconds.
import { Pcre2 } from '../core/constants.js';
import { jitSwitches } from '../jit/switches.js';
import type { Program } from './program.js';
import { SHORT_LENGTH } from './subjects.js';

const COMPILE_COST = 400_000;
const COMPILE_COST_PER_BYTE = 500;

const SEARCH_COST = 150;
const STEP_COST = 12;
/** Skipping a character, and searching one of a text whose matches are not known yet. */
const SKIP_COST = 0.5;
const EXPECTED_COST_PER_UNIT = 8;

/** What a copy of one byte a character saves, in copying and scanning. */
const LATIN1_SAVING_PER_UNIT = 0.1;

function compileCost({ facts }: Program): number {
  return COMPILE_COST + COMPILE_COST_PER_BYTE * facts.size;
}

export function isWorthCompiling(program: Program, unitsAhead: number): boolean {
  const expected = program.facts.options & Pcre2.ANCHORED ? 0 : EXPECTED_COST_PER_UNIT * unitsAhead;
  return program.heat + expected >= compileCost(program);
}

/** Whether long subjects have been many enough to pay for a second compilation, for those in Latin-1. */
export function isWorthNarrowing(program: Program, length: number, from: number): boolean {
  if (length <= SHORT_LENGTH) return jitSwitches.alwaysLatin1;
  if (from === 0) program.longUnits += length;
  return jitSwitches.alwaysLatin1 || LATIN1_SAVING_PER_UNIT * program.longUnits >= compileCost(program);
}

/** The steps after which a search on the interpreter is given up for the JIT. */
export function interpreterPatience(program: Program): number {
  return Math.ceil(compileCost(program) / STEP_COST);
}

export function noteInterpreted(program: Program, steps: number, unitsSkipped = 0): void {
  program.heat += SEARCH_COST + STEP_COST * steps + SKIP_COST * unitsSkipped;
}
