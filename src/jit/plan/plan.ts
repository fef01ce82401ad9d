// The search plan: how to find the positions at which the pattern is tried. It is plain data.
import type { CharSet } from '../../unicode/char-set.js';
import type { Stretch } from '../requirements/approach.js';
import type { Repeat } from '../tree.js';

/** Each of the `length` units from `offset` on, counted from the landmark, is in `units`. */
export interface Probe {
  readonly offset: number;
  readonly length: number;
  readonly units: CharSet;
}

/** At each offset, what the unit must be for each of up to eight buckets. One bucket must pass at all offsets. */
export interface BucketProbe {
  readonly offset: number;
  readonly buckets: readonly CharSet[];
}

/** Tests that the landmark of every match passes. With none, every position passes. */
export interface Filter {
  readonly probes: readonly Probe[];
  readonly bucketProbes: readonly BucketProbe[];
}

export interface Plan {
  /** A match can begin only where the search does. */
  readonly anchored: boolean;
  /** Attempts are made just where PCRE2's interpreter makes them, as that can be observed. */
  readonly followsPcre2: boolean;
  /** The filter cannot say where that is, so the core is asked before each attempt. */
  readonly asksCore: boolean;
  /** The landmark is a place in the pattern that is easy to search for. Mostly it is the start. */
  readonly filter: Filter;
  /** The way back from the landmark, and the fewest units that it has. */
  readonly approach: readonly Stretch[];
  readonly minApproach: number;
  /** A match begins at most this many units before the subject's end. */
  readonly tail: number;
  /** The run that the pattern begins with. If an attempt fails, so does any that begins inside that run. */
  readonly leadingRun: Repeat | undefined;
}

export const NO_FILTER: Filter = { probes: [], bucketProbes: [] };
