// Tests of one character against a set.
import { freeBit } from '../analysis/vector-form.js';
import type { Label } from '../assembler/assembler.js';
import {
  and,
  anyOf,
  atLeast,
  atMost,
  equal,
  type Expression,
  load8,
  minimum,
  not,
  type Operand,
  or,
  shiftRight,
  subtract,
} from '../assembler/integers.js';
import { CharSet, type Range } from '../../unicode/char-set.js';
import type { Direction } from '../tree.js';
import { isWide } from '../utf16.js';
import { CHARACTERS, UNITS } from '../../unicode/ranges.js';
import { requireUnits } from './edges.js';
import type { Emitter } from './emitter.js';
import { readCharacter } from './subject.js';

const MAX_COMPARED_RANGES = 2;
/** Up to here a table has a byte for each character, and beyond it a bit. */
const MAX_BYTE_TABLE = 0x600;

/** Whether `e.character` is in `set`. It must be a unit, unless the set is wide. */
export function isInSet(e: Emitter, set: CharSet): Operand {
  const { character } = e;
  const all = isWide(set) ? CHARACTERS : UNITS;
  const bit = freeBit(set);
  if (bit !== undefined) return equal(bit ? or(character, bit) : character, set.max);
  if (set.equals(all)) return 1;

  const others = set.rangeCount <= MAX_COMPARED_RANGES + 1 ? all.minus(set) : set;
  const inRanges = (ranges: CharSet): Operand =>
    anyOf(ranges.ranges().map((range) => isInRange(character, range, all)));
  if (others.rangeCount < set.rangeCount) return not(inRanges(others));
  return set.rangeCount <= MAX_COMPARED_RANGES ? inRanges(set) : lookUp(e, set, all);
}

function isInRange(character: Expression, [first, last]: Range, all: CharSet): Expression {
  if (first === last) return equal(character, first);
  return last === all.max ? atLeast(character, first) : atMost(subtract(character, first), last - first);
}

/** The table ends with the first character from which all have the same answer. */
function lookUp(e: Emitter, set: CharSet, all: CharSet): Expression {
  const last = set.max === all.max ? set.edges[set.edges.length - 2] : set.max + 1;
  const members = (): number[] => set.intersect(CharSet.range(0, last)).members();
  const index = minimum(e.character, last);
  if (last <= MAX_BYTE_TABLE) {
    const table = e.tables.offsetOf(`bytes ${last} ${set.key}`, () => {
      const answers = new Uint8Array(last + 1);
      for (const member of members()) answers[member] = 1;
      return answers;
    });
    return load8(e.inTables(index), table);
  }
  const table = e.tables.offsetOf(`bits ${last} ${set.key}`, () => {
    const answers = new Uint8Array((last >> 3) + 1);
    for (const [first, end] of set.ranges()) {
      for (let c = first; c <= Math.min(end, last); c++) answers[c >> 3] |= 1 << (c & 7);
    }
    return answers;
  });
  return and(shiftRight(load8(e.inTables(shiftRight(index, 3)), table), and(index, 7)), 1);
}

/** Whether the unit that `unit` reads is in `units`. It uses `e.character`. */
export function isUnitIn(e: Emitter, unit: Expression, units: CharSet): Operand {
  e.a.set(e.character, unit);
  return isInSet(e, units);
}

/** Moves past one member of `set`. */
export function consume(e: Emitter, set: CharSet, direction: Direction, fail: Label): void {
  requireUnits(e, direction, 1, fail);
  readCharacter(e, direction, isWide(set));
  e.a.jumpUnless(isInSet(e, set), fail);
}
