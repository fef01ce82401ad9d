// Decides when `'auto'` moves a pattern to the JIT: once the interpreter has spent what compiling would cost,
// or is about to. All costs are rough nanoseconds.
import { Reading } from '../jit/emit/target.js';
import { hasEverCompiled } from './compile-time.js';
import type { JitCode } from './jit-code.js';
import type { Program } from './program.js';

/** Up to the end of the first search, for which the host compiles the module. The bytes are those of the bytecode. */
const COMPILE_COST = 700_000;
const COMPILE_COST_PER_BYTE = 1500;
/** What the first compilation takes beyond that, as the JIT itself is new to the host. All patterns share it. */
const WARM_UP_COST = 10_000_000;

const SEARCH_COST = 600;
const STEP_COST = 20;
/** The interpreter copies all captures at each step. */
const STEP_COST_PER_GROUP = 1;
/** Skipping a character, and searching one of a text whose matches are not known yet. */
const SKIP_COST = 1.5;
const EXPECTED_COST_PER_UNIT = 16;

/** What a copy of one byte a character saves, in copying and scanning. */
const LATIN1_SAVING_PER_UNIT = 0.2;

/** A timed search needs two variants, and a slow or busy machine takes longer over each. */
const DEADLINE_MARGIN = 3;

/** Spent on the interpreter, by all patterns. */
let totalHeat = 0;

function compileCost({ facts }: Program): number {
  return COMPILE_COST + COMPILE_COST_PER_BYTE * facts.size;
}

function stepCost({ facts }: Program): number {
  return STEP_COST + STEP_COST_PER_GROUP * facts.groupCount;
}

function warmUpCost(): number {
  return hasEverCompiled() ? 0 : WARM_UP_COST;
}

export function isWorthCompiling(program: Program, unitsAhead: number): boolean {
  const expected = EXPECTED_COST_PER_UNIT * unitsAhead;
  return program.heat + expected >= compileCost(program) && totalHeat + expected >= warmUpCost();
}

/**
 * Whether compiling would leave a search on time, or the interpreter is known not to.
 * @param timeLeft In milliseconds, if there is a timeout.
 */
export function fitsDeadline(program: Program, timeLeft = Infinity): boolean {
  return program.hasTimedOut || DEADLINE_MARGIN * (compileCost(program) + warmUpCost()) <= 1e6 * timeLeft;
}

/** Whether long text in Latin-1 is to get code of its own. That is free if the pattern has no other yet. */
export function isWorthNarrowing(program: Program, jit: JitCode, timeLeft?: number): boolean {
  if (program.jitFailure !== undefined) return false;
  if (jit.has(Reading.LATIN1) || jit.has(Reading.UTF8) || !jit.has(Reading.UNITS)) return true;
  return (
    LATIN1_SAVING_PER_UNIT * program.wideUnits >= compileCost(program) && fitsDeadline(program, timeLeft)
  );
}

/** The steps after which a search on the interpreter is given up for the JIT. */
export function interpreterPatience(program: Program): number {
  return Math.ceil(Math.max(compileCost(program), warmUpCost() - totalHeat) / stepCost(program));
}

export function noteInterpreted(program: Program, steps: number, unitsPassed: number): void {
  const cost = SEARCH_COST + stepCost(program) * steps + SKIP_COST * unitsPassed;
  program.heat += cost;
  totalHeat += cost;
}
