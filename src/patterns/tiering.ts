// Decides when `'auto'` moves a pattern to the JIT: once the interpreter has spent what compiling would cost,
// or is about to. All costs are rough nanoseconds.
import { Reading } from '../jit/traits.js';
import type { Program } from './program.js';
import type { Tier } from './tier.js';

/** A small pattern takes 20 ms while the JIT is itself cold and 2 later, and the host's optimiser takes as much again. */
const COMPILE_COST = 8_000_000;
const WARM_COMPILE_COST = 2_000_000;
/** After so many compilations the JIT is half way from the one to the other. */
const HALF_WARM = 8;
const COMPILE_COST_PER_CHOICE = 60_000;
const COMPILE_COST_PER_ITEM = 1000;

const SEARCH_COST = 400;
const STEP_COST = 25;
export const FAST_STEP_COST = 2;
/** The interpreter copies all captures at each step. */
const STEP_COST_PER_GROUP = 0.5;
/** Skipping a character, and searching one of a text whose matches are not known yet. */
const SKIP_COST = 1.5;
const EXPECTED_COST_PER_UNIT = 192;
/** Looking for one literal in a long string. A pattern does that in so many subjects before it is compiled anyway. */
const LOOK_COST_PER_UNIT = 0.5;
const LOOKS = 4;

/** What a copy of one byte a character saves, in copying and scanning. */
const LATIN1_SAVING_PER_UNIT = 0.6;

let compilations = 0;

export function compileCost(program: Program): number {
  const coldness = HALF_WARM / (HALF_WARM + compilations);
  return recompileCost(program) + coldness * (COMPILE_COST - WARM_COMPILE_COST);
}

/** That of further code for a pattern that has some, and so has shown that it is much used. */
export function recompileCost({ facts }: Program): number {
  return WARM_COMPILE_COST + COMPILE_COST_PER_CHOICE * facts.choices + COMPILE_COST_PER_ITEM * facts.items;
}

export function noteCompiled(tier: Tier): void {
  tier.heat = 0;
  compilations++;
}

export function stepCost({ facts }: Program): number {
  return STEP_COST + STEP_COST_PER_GROUP * facts.groupCount;
}

export function isWorthCompiling(tier: Tier, unitsAhead: number): boolean {
  return tier.heat + EXPECTED_COST_PER_UNIT * unitsAhead >= compileCost(tier.program);
}

/** The literals that may be looked for in a subject before it gets the pattern compiled. */
export function affordableLiterals(tier: Tier, units: number): number {
  const cost = compileCost(tier.program);
  return tier.hasCode || tier.heat >= cost ? 0 : Math.floor(cost / LOOKS / (LOOK_COST_PER_UNIT * units));
}

export function noteLooked(tier: Tier): void {
  tier.heat += compileCost(tier.program) / LOOKS;
}

/** Whether long text in Latin-1 is to get code of its own. That is free if the pattern has none for a copy yet. */
export function isWorthNarrowing(tier: Tier): boolean {
  if (tier.has(Reading.LATIN1) || tier.has(Reading.UTF8)) return true;
  if (tier.refusal !== undefined || !tier.has(Reading.UNITS)) return tier.refusal === undefined;
  if (LATIN1_SAVING_PER_UNIT * tier.wideUnits < recompileCost(tier.program)) return false;
  // Each try has to be earned: asking the host is slow, and the text may turn out not to be Latin-1.
  tier.wideUnits = 0;
  return tier.mayCompile();
}

/**
 * The steps after which a search on the interpreter is given up for the JIT.
 * @param timeout In milliseconds.
 */
export function interpreterPatience({ program, heat }: Tier, timeout = Infinity): number {
  return Math.max(1, Math.ceil(Math.min(compileCost(program) - heat, 1e6 * timeout) / stepCost(program)));
}

export function noteInterpreted(tier: Tier, steps: number, unitsPassed: number): void {
  tier.heat += SEARCH_COST + stepCost(tier.program) * steps + SKIP_COST * unitsPassed;
}
