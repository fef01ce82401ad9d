// Moves `position` over as many members of a set as there are. Runs, giving back and plans all rest on this.
import { frequency } from '../analysis/frequency.js';
import { exactVectorForm, VECTOR_UNITS, type VectorForm, vectorForm } from '../analysis/vector-form.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import {
  and,
  equal,
  type Expression,
  leadingZeros,
  minimum,
  not,
  type Operand,
  select,
  shiftRight,
  subtract,
  trailingZeros,
} from '../assembler/integers.js';
import { byteMask, vectorOr } from '../assembler/vectors.js';
import type { CharSet } from '../../unicode/char-set.js';
import { type Direction, FORWARD } from '../tree.js';
import { allUnits, isUnitwise, isWide } from '../utf16.js';
import { UNITS } from '../../unicode/ranges.js';
import type { Emitter } from './emitter.js';
import { consumeUnit, isInSet } from './sets.js';
import {
  distance,
  edgeOf,
  isShortOf,
  move,
  moved,
  readCharacter,
  span,
  unitsIn,
  vectorsAt,
} from './subject.js';
import { VectorTests } from './vector-sets.js';

/** Runs that cannot be longer than this are not worth a vector. */
const SHORT_RUN = 4;
const RARE = 0.3;
const MAX_DELIMITERS = 2;
/** As a share of a typical text. */
const FEW_FALSE_STARTS = 0.001;

export interface Skip {
  readonly set: CharSet;
  readonly direction: Direction;
  /** The address not to pass. It must not be the first scratch local. */
  readonly limit: Local;
  /** How many members to expect, at least and at most. They only choose the method. */
  readonly min: number;
  readonly max: number;
  /** More that may be passed. Only vectors gain by that. */
  readonly falseStarts?: FalseStarts;
}

/** Each of `units`, unless one of `unlessNext` is its neighbour in `direction`. */
export interface FalseStarts {
  readonly units: CharSet;
  readonly unlessNext: CharSet;
  readonly direction: Direction;
}

/** The address that lies `units` on from `position`, or `edge` if that is nearer. */
export function limitAfter(
  e: Emitter,
  direction: Direction,
  units: number,
  edge = edgeOf(e, direction),
): Operand {
  if (units === Infinity) return edge;
  return moved(e.position, direction, minimum(distance(e.position, edge, direction), span(e, units)));
}

export function emitSkip(e: Emitter, skip: Skip): void {
  if (skip.set.isEmpty) return;
  const set = isUnitwise(skip.set) ? allUnits(skip.set) : skip.set;
  const form =
    e.target.simd && !isWide(set) && skip.max > SHORT_RUN ? exactVectorForm(set, e.target.latin1) : undefined;
  if (form) skipByVector(e, { ...skip, set }, form);
  else skipOneByOne(e, { ...skip, set });
}

/** Falls through past one member, or jumps to `done` before what is none. */
function takeOne(e: Emitter, { set, direction, limit }: Skip, done: Label): void {
  const { a, position } = e;
  const [, before] = e.scratch;
  a.jumpIf(equal(position, limit), done);
  if (!isWide(set)) {
    consumeUnit(e, set, direction, done);
    return;
  }
  a.set(before, position);
  readCharacter(e, direction, true);
  const putBack = a.aside(() => {
    a.set(position, before);
    a.jump(done);
  });
  a.jumpUnless(isInSet(e, set), putBack);
}

function skipOneByOne(e: Emitter, skip: Skip): void {
  const { a, position } = e;
  const [origin] = e.scratch;
  const done = new Label();
  const chargesAfter = !e.target.guarded && skip.max > VECTOR_UNITS;
  if (chargesAfter) a.set(origin, position);
  const again = a.place();
  takeOne(e, skip, done);
  // Two units in every 32 take a step, so that a run of pairs cannot pass between them.
  if (e.target.guarded) a.when(not(and(position, 60)), () => e.step());
  a.jump(again);
  a.place(done);
  if (chargesAfter) e.step(shiftRight(unitsIn(e, distance(origin, position, skip.direction)), 4));
}

/** Runs of rare characters are often empty, as are fields such as `[^,]*`. One unit shows that sooner than a vector. */
function isOftenEmpty(set: CharSet): boolean {
  return frequency(set) < RARE || UNITS.minus(set).size <= MAX_DELIMITERS;
}

function skipByVector(e: Emitter, skip: Skip, form: VectorForm): void {
  const { a, position } = e;
  const { set, direction, limit } = skip;
  const [outsiders] = e.scratch;
  const [found, clamp, done] = [new Label(), new Label(), new Label()];
  if (skip.min === 0 && isOftenEmpty(set)) takeOne(e, skip, done);

  const offset = direction === FORWARD ? 0 : -VECTOR_UNITS;
  const tests = new VectorTests(e);
  const test = tests.membership(form, false);
  const trueStops = skip.falseStarts && trueStopsAt(e, tests, skip.falseStarts, offset);
  const again = a.place();
  a.set(outsiders, byteMask(test(vectorsAt(e, position, offset))));
  if (trueStops) a.when(outsiders, () => a.set(outsiders, and(outsiders, trueStops)));
  a.jumpIf(outsiders, found);
  move(e, direction, VECTOR_UNITS);
  e.step();
  a.jumpIf(isShortOf(position, limit, direction), again);
  a.jump(clamp);

  a.place(found);
  move(
    e,
    direction,
    direction === FORWARD ? trailingZeros(outsiders) : subtract(leadingZeros(outsiders), 16),
  );
  a.place(clamp);
  a.set(position, select(isShortOf(position, limit, direction), position, limit));
  a.place(done);
}

/** A bit for each unit of a vector that is no false start. Undefined if there are too few of those to test for. */
function trueStopsAt(
  e: Emitter,
  tests: VectorTests,
  { units, unlessNext, direction }: FalseStarts,
  offset: number,
): Expression | undefined {
  if (frequency(units) * (1 - frequency(unlessNext)) < FEW_FALSE_STARTS) return undefined;
  const form = exactVectorForm(units, e.target.latin1);
  if (form === undefined) return undefined;
  const isOther = tests.membership(form, false);
  const goesOn = tests.membership(vectorForm(unlessNext, e.target.latin1), true);
  const next = vectorsAt(e, e.position, offset + (direction === FORWARD ? 1 : -1));
  return byteMask(vectorOr(isOther(vectorsAt(e, e.position, offset)), goesOn(next)));
}
