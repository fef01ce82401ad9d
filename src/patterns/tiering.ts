// Decides when `'auto'` moves a pattern to the JIT: once the interpreter has spent what compiling would cost,
// or is about to. All costs are rough nanoseconds.
import { Reading } from '../jit/emit/target.js';
import type { JitCode } from './jit-code.js';
import type { Program } from './program.js';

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
  return program.heat + EXPECTED_COST_PER_UNIT * unitsAhead >= compileCost(program);
}

/** Whether long text in Latin-1 is to get code of its own. That is free if the pattern has no other yet. */
export function isWorthNarrowing(program: Program, jit: JitCode): boolean {
  if (program.jitFailure !== undefined) return false;
  if (jit.has(Reading.LATIN1) || jit.has(Reading.UTF8) || !jit.has(Reading.UNITS)) return true;
  return LATIN1_SAVING_PER_UNIT * program.wideUnits >= compileCost(program);
}

/** The steps after which a search on the interpreter is given up for the JIT. */
export function interpreterPatience(program: Program): number {
  return Math.ceil(compileCost(program) / STEP_COST);
}

export function noteInterpreted(program: Program, steps: number, unitsPassed: number): void {
  program.heat += SEARCH_COST + STEP_COST * steps + SKIP_COST * unitsPassed;
}
