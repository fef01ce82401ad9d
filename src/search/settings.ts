import type { Program } from '../patterns/program.js';
import type { Tier } from '../patterns/tier.js';
import type { Callout } from './callout.js';
import type { Clock } from './clock.js';
import type { Limits } from './limits.js';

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
