// Tests of one character against a set.
import { perSet } from '../analysis/per-set.js';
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
import { move, nextUnit, readCharacter } from './subject.js';

const MAX_COMPARED_RANGES = 2;
/** Up to here a table has a byte for each character, and beyond it a bit. */
const MAX_BYTE_TABLE = 0x600;

/** Whether `e.character` is in `set`. It must be a unit, unless the set is wide. */
export function isInSet(e: Emitter, set: CharSet): Operand {
  return testOf(set).expression(e, e.character);
}

/** Whether the unit that `unit` reads is in `units`. It may use `e.character`. */
export function isUnitIn(e: Emitter, unit: Expression, units: CharSet): Operand {
  const { readsOnce, expression } = testOf(units);
  if (readsOnce) return expression(e, unit);
  e.a.set(e.character, unit);
  return expression(e, e.character);
}

interface Test {
  /** Whether it evaluates the character no more than once. */
  readonly readsOnce: boolean;
  readonly expression: (e: Emitter, character: Expression) => Operand;
}

const testOf = /* @__PURE__ */ perSet((set): Test => {
  const all = isWide(set) ? CHARACTERS : UNITS;
  const bit = freeBit(set);
  if (bit !== undefined)
    return { readsOnce: true, expression: (_, c) => equal(bit ? or(c, bit) : c, set.max) };
  if (set.equals(all)) return { readsOnce: true, expression: () => 1 };

  const others = set.rangeCount <= MAX_COMPARED_RANGES + 1 ? all.minus(set) : set;
  const isNegated = others.rangeCount < set.rangeCount;
  const ranges = (isNegated ? others : set).ranges();
  if (ranges.length > MAX_COMPARED_RANGES) return lookUp(set, all);
  return {
    readsOnce: ranges.length <= 1,
    expression(_, character) {
      const isInRanges = anyOf(ranges.map((range) => isInRange(character, range, all)));
      return isNegated ? not(isInRanges) : isInRanges;
    },
  };
});

function isInRange(character: Expression, [first, last]: Range, all: CharSet): Expression {
  if (first === last) return equal(character, first);
  return last === all.max ? atLeast(character, first) : atMost(subtract(character, first), last - first);
}

/** The table ends with the first character from which all have the same answer. */
function lookUp(set: CharSet, all: CharSet): Test {
  const last = set.max === all.max ? set.edges[set.edges.length - 2] : set.max + 1;
  const listed = set.intersect(CharSet.range(0, last));
  const hasBytes = last <= MAX_BYTE_TABLE;
  const key = `answers ${last} ${set.key}`;
  const build = (): Uint8Array => (hasBytes ? byteTable : bitTable)(listed, last);
  return {
    readsOnce: false,
    expression(e, character) {
      const index = minimum(character, last);
      const table = e.tables.offsetOf(key, build);
      if (hasBytes) return load8(e.inTables(index), table);
      return and(shiftRight(load8(e.inTables(shiftRight(index, 3)), table), and(index, 7)), 1);
    },
  };
}

function byteTable(set: CharSet, last: number): Uint8Array {
  const answers = new Uint8Array(last + 1);
  for (const [first, end] of set.ranges()) answers.fill(1, first, end + 1);
  return answers;
}

function bitTable({ edges }: CharSet, last: number): Uint8Array {
  const answers = new Uint8Array((last >> 3) + 1);
  for (let i = 0; i < edges.length; i += 2) {
    for (let c = edges[i]; c < edges[i + 1];) {
      const wholeBytes = c & 7 ? 0 : (edges[i + 1] - c) >> 3;
      if (wholeBytes > 0) answers.fill(0xff, c >> 3, (c >> 3) + wholeBytes);
      else answers[c >> 3] |= 1 << (c & 7);
      c += 8 * wholeBytes || 1;
    }
  }
  return answers;
}

/** Moves past one member of `set`. */
export function consume(e: Emitter, set: CharSet, direction: Direction, fail: Label): void {
  requireUnits(e, direction, 1, fail);
  if (isWide(set)) {
    readCharacter(e, direction, true);
    e.a.jumpUnless(isInSet(e, set), fail);
  } else {
    consumeUnit(e, set, direction, fail);
  }
}

/** The same where the window has another unit. On failure `position` stays. */
export function consumeUnit(e: Emitter, units: CharSet, direction: Direction, fail: Label): void {
  e.a.jumpUnless(isUnitIn(e, nextUnit(e, direction, true), units), fail);
  move(e, direction, 1);
}
