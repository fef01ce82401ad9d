import type { Program } from '../patterns/program.js';
import type { Tier } from '../patterns/tier.js';
import type { Callout } from './callout.js';
import type { Clock } from './clock.js';
import type { Limits } from './limits.js';
import type { Outcome } from './outcome.js';
import type { Subject } from './subject.js';

export type Engine = 'auto' | 'interpreter' | 'jit';

/** How a pattern is searched for. */
export interface SearchSettings {
  readonly program: Program;
  readonly tier: Tier;
  readonly engine: Engine;
  readonly limits: Limits;
  readonly clock: Clock | undefined;
  /** Present only if the pattern can call it. */
  readonly callout: Callout<never> | undefined;
  /** The units that its latest searches in windows have needed, which is where the next window starts out. */
  appetite: number;
}

/** The first step of a search. What it cannot answer, it hands on to the matcher. */
export interface Look {
  search(matcher: Entrance, subject: Subject, from: number, options: number, skipsGroups?: boolean): Outcome;
}

export interface Entrance extends SearchSettings {
  look: Look;
  /** @param start The first position that the screen has left. */
  searchOn(subject: Subject, from: number, start: number, options: number): Outcome;
}
