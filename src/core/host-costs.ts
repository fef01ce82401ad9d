// The ways to read a string differ most between hosts. All costs are rough nanoseconds, as measured on each.
import { core } from './core.js';
import { isV8 } from './host.js';

export interface HostCosts {
  /**
   * Of a stop of `indexOf` at a text's first character. A real text may have several times the stops that were expected,
   * so this is set the higher the cheaper a copy is.
   */
  readonly stop: number;
  /** Of copying a unit of a long string and scanning it, if the string is Latin-1 and if it is not. */
  readonly narrowUnit: number;
  readonly wideUnit: number;
  /** Of reading a unit in place, where the host can. */
  readonly inPlaceUnit: number;
  /** The units of a line that are copied and searched in the time of one `indexOf`. */
  readonly unitsPerLook: number;
}

const NODE: HostCosts = { stop: 35, narrowUnit: 0.1, wideUnit: 0.3, inPlaceUnit: 0.7, unitsPerLook: 16 };
const BUN: HostCosts = { stop: 0.5, narrowUnit: 0.3, wideUnit: 0.3, inPlaceUnit: 5, unitsPerLook: 64 };
const BROWSER: HostCosts = { stop: 20, narrowUnit: 0.7, wideUnit: 0.7, inPlaceUnit: 1.5, unitsPerLook: 16 };

/** Deno has no quick copy, and so counts as a browser. */
export function hostCosts(): HostCosts {
  return core().nodeBuffer === undefined ? BROWSER : isV8() ? NODE : BUN;
}
