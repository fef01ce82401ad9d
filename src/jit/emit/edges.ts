// An edge of the window is open if the subject goes on beyond it. Code that meets an open edge cannot know what to do,
// so it ends the run. The attempt is then made again in a larger window, or is a partial match.
import { Pcre2 } from '../../core/constants.js';
import { Status } from '../../core/status.js';
import type { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import { equal, type Expression, type Operand } from '../assembler/integers.js';
import { type Direction, FORWARD } from '../tree.js';
import type { Emitter } from './emitter.js';
import { hasFewerLeft } from './subject.js';

/** It holds the edge if that is open, and otherwise zero. A bounded lookbehind is given all that it can read. */
function openEdge(e: Emitter, direction: Direction): Local | undefined {
  if (direction === FORWARD) return e.openEnd;
  return e.target.readsFarBack ? e.openBegin : undefined;
}

export function runOffIf(e: Emitter, condition: Operand, direction: Direction): void {
  e.a.jumpIf(condition, e.exitWith(direction === FORWARD ? Pcre2.ERROR_PARTIAL : Status.RAN_OFF_BEGIN));
}

export function runOffIfOpen(e: Emitter, direction: Direction): void {
  const edge = openEdge(e, direction);
  if (edge) runOffIf(e, edge, direction);
}

export function runOffAtEdge(e: Emitter, direction: Direction, address: Expression = e.position): void {
  const edge = openEdge(e, direction);
  if (edge) runOffIf(e, equal(address, edge), direction);
}

/** Falls through if the window has that many more units. */
export function requireUnits(e: Emitter, direction: Direction, units: number, fail: Label): void {
  const isShort = hasFewerLeft(e, direction, units);
  if (openEdge(e, direction) === undefined) {
    e.a.jumpIf(isShort, fail);
    return;
  }
  e.a.when(isShort, () => {
    runOffIfOpen(e, direction);
    e.a.jump(fail);
  });
}
