// Repeats of one set. A run needs no frame for each character: its two ends say all.
import { EDGE } from '../analysis/first.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import { equal, less, subtract } from '../assembler/integers.js';
import type { CharSet } from '../../unicode/char-set.js';
import { BACKWARD, type Direction, FORWARD, type Repeat, type SetNode } from '../tree.js';
import { allUnits, isWide, nearUnits, normalizeForUtf } from '../utf16.js';
import { CHARACTERS, UNITS } from '../../unicode/ranges.js';
import { runOffAtEdge } from './edges.js';
import type { Emit, Emitter } from './emitter.js';
import type { Scope } from './scope.js';
import { consume } from './sets.js';
import { emitSkip, type FalseStarts, limitAfter } from './skip.js';
import { distance, edgeOf, isShortOf, move, moved, span } from './subject.js';

export type Run = Repeat & { readonly body: SetNode };

/**
 *     take as many as allowed; fail if too few
 *     on backtracking: go back to the last place where what follows can begin; fail at the minimum
 */
export const emitGreedyRun: Emit<Run> = (e, node, scope, fail) => {
  const { a, position } = e;
  const frame = e.stack.reserve(2, scope);
  const [floor, reached] = frame.locals;
  takeMost(e, node, scope.direction, floor, fail);
  if (node.mode === 'possessive' || node.min === node.max) return fail;

  const resume = a.place();
  a.set(reached, position);
  return frame.suspend(() => {
    e.yieldToSignal(fail);
    e.step();
    a.set(position, reached);
    giveBack(e, node, scope, floor, fail);
    a.jump(resume);
  });
};

/** Leaves in `floor` where the minimum is reached. */
function takeMost(e: Emitter, node: Run, direction: Direction, floor: Local, fail: Label): void {
  const { a, position } = e;
  const { min, max, body } = node;
  const { set } = body;
  const [, , limit] = e.scratch;
  if (isWide(set)) {
    takeExactly(e, set, min, direction, fail);
    a.set(floor, position);
    if (max === Infinity) emitSkip(e, { set, direction, limit: edgeOf(e, direction), min: 0, max });
    else takeUpTo(e, set, max - min, direction);
    runOffAtEdge(e, direction);
    noteRunEnd(e, node);
    return;
  }
  a.set(floor, position);
  a.set(limit, limitAfter(e, direction, max));
  emitSkip(e, { set, direction, limit, min, max });
  runOffAtEdge(e, direction);
  noteRunEnd(e, node);
  if (min === 0) return;
  a.jumpIf(less(distance(floor, position, direction), span(e, min)), fail);
  a.set(floor, moved(floor, direction, span(e, min)));
}

function noteRunEnd(e: Emitter, node: Run): void {
  if (node === e.target.plan.leadingRun) e.a.set(e.leadingRunEnd, e.position);
}

export function takeExactly(
  e: Emitter,
  set: CharSet,
  count: number,
  direction: Direction,
  fail: Label,
): void {
  if (count === 1) consume(e, set, direction, fail);
  else countDown(e, count, () => consume(e, set, direction, fail));
}

function takeUpTo(e: Emitter, set: CharSet, count: number, direction: Direction): void {
  const [, before] = e.scratch;
  const done = new Label();
  const putBack = e.a.aside(() => {
    e.a.set(e.position, before);
    e.a.jump(done);
  });
  countDown(e, count, () => {
    e.a.set(before, e.position);
    consume(e, set, direction, putBack);
  });
  e.a.place(done);
}

function countDown(e: Emitter, count: number, write: () => void): void {
  if (count === 0) return;
  const [left] = e.scratch;
  e.a.set(left, count);
  const again = e.a.place();
  write();
  if (count > 16) e.step();
  e.a.set(left, subtract(left, 1));
  e.a.jumpIf(left, again);
}

/** Units with which what follows cannot begin are passed at once, and so are second halves of pairs. */
function giveBack(e: Emitter, { body, min, max }: Run, scope: Scope, floor: Local, fail: Label): void {
  const { direction, follow } = scope;
  const back = direction === FORWARD ? BACKWARD : FORWARD;
  const stops = nearUnits(follow.first.intersect(CHARACTERS), direction, e.tree.utf);
  if (!allUnits(body.set).isSubsetOf(stops)) {
    const falseStarts = falseStartsOf(e, body.set, scope);
    emitSkip(e, {
      set: UNITS.minus(stops),
      direction: back,
      limit: floor,
      min: 1,
      max: max - min,
      falseStarts,
    });
  }
  e.a.jumpIf(equal(e.position, floor), fail);
  move(e, back, 1);
}

/** Where a run of `set` need not stop, though what follows can begin there, as at most spaces in `.*? {`. */
function falseStartsOf(e: Emitter, set: CharSet, { direction, follow }: Scope): FalseStarts | undefined {
  const { first, second } = follow;
  if (second === undefined || second.has(EDGE)) return undefined;
  return { units: set.intersect(first), unlessNext: nearUnits(second, direction, e.tree.utf), direction };
}

/**
 *     take the minimum, and then all with which what follows cannot begin
 *     on backtracking: take one more, and again all those
 */
export const emitLazyRun: Emit<Run> = (e, node, scope, fail) => {
  const { a, position } = e;
  const { direction } = scope;
  const { min, max, body } = node;
  const { set } = body;
  const frame = e.stack.reserve(2, scope);
  const [limit, reached] = frame.locals;
  takeExactly(e, set, min, direction, fail);

  if (isWide(set) && max < Infinity) {
    const origin = reached;
    a.set(origin, position);
    takeUpTo(e, set, max - min, direction);
    a.set(limit, position);
    a.set(position, origin);
  } else {
    a.set(limit, limitAfter(e, direction, max - min));
  }

  const resume = a.place();
  const hopeless = set.minus(scope.follow.first);
  emitSkip(e, {
    set: e.tree.utf ? normalizeForUtf(hopeless) : hopeless,
    direction,
    limit,
    min: 1,
    max: max - min,
    falseStarts: falseStartsOf(e, set, scope),
  });
  a.set(reached, position);
  return frame.suspend(() => {
    e.yieldToSignal(fail);
    e.step();
    a.set(position, reached);
    noteRunEnd(e, node);
    if (max < Infinity) {
      runOffAtEdge(e, direction);
      a.jumpUnless(isShortOf(position, limit, direction), fail);
    }
    consume(e, set, direction, fail);
    a.jump(resume);
  });
};

/**
 * An unbounded run outside anything atomic, with a memo. Each position of the run is a state. One that was
 * reached before has been tried, and so has all of the run beyond it.
 */
export const emitMemoizedRun: Emit<Run> = (e, node, scope, fail) => {
  const { a, position } = e;
  const { direction } = scope;
  const { set } = node.body;
  const frame = e.stack.reserve(2, scope);
  const [floor, reached] = frame.locals;
  const resume = new Label();
  takeExactly(e, set, node.min, direction, fail);
  a.set(floor, position);

  const again = a.place();
  e.step();
  const isLazy = node.mode === 'lazy';
  const ended = a.aside(() => {
    a.set(position, reached);
    a.jump(resume);
  });
  const known = a.aside(() => {
    if (node.mode === 'greedy') a.jumpUnless(equal(position, floor), ended);
    a.jump(fail);
  });
  e.visit(scope, known);
  if (!isLazy) {
    a.set(reached, position);
    consume(e, set, direction, ended);
    a.jump(again);
  }

  a.place(resume);
  if (node.mode === 'possessive') return fail;
  a.set(reached, position);
  return frame.suspend(() => {
    e.step();
    a.set(position, reached);
    if (isLazy) consume(e, set, direction, fail);
    else giveBack(e, node, scope, floor, fail);
    a.jump(isLazy ? again : resume);
  });
};
