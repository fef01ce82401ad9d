// Repeats of anything but one set. Each iteration leaves on the stack where the one before it began.
import { followInside } from '../analysis/first.js';
import { lengthOf } from '../analysis/length.js';
import { writesOf } from '../analysis/writes.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import { add, allOf, atLeast, equal, greater, less, type Operand, subtract } from '../assembler/integers.js';
import type { Repeat } from '../tree.js';
import { protect, unsetCaptures } from './captures.js';
import type { Emit, Emitter } from './emitter.js';
import type { Scope } from './scope.js';

const hasEnough = ({ min }: Repeat, count: Local): Operand => (min === 0 ? 1 : atLeast(count, min));
const hasRoom = ({ max }: Repeat, count: Local): Operand => (max === Infinity ? 1 : less(count, max));

/** Whether an empty iteration is possible, and matters. */
function checksEmpty({ body, max, ecmascript }: Repeat): boolean {
  return (ecmascript || max === Infinity) && lengthOf(body).min === 0;
}

/** Whether the latest iteration was empty, and so is the last. */
function hasStalled(e: Emitter, node: Repeat, count: Local, start: Local): Operand {
  if (node.ecmascript || !checksEmpty(node)) return 0;
  return allOf([equal(e.position, start), atLeast(count, Math.max(1, node.min))]);
}

/** Writes one iteration, and returns the label that backtracks into it. On failure `count` and `start` are as before. */
function emitIteration(
  e: Emitter,
  node: Repeat,
  scope: Scope,
  [count, start]: readonly Local[],
  fail: Label,
): Label {
  const { a, position } = e;
  const inner: Scope = {
    ...scope,
    follow: { first: followInside(node, scope.direction, scope.follow.first) },
    repeats: true,
    stacked: true,
    certain: false,
    memo: e.memo?.insideLoop(scope.memo, node, count, checksEmpty(node) ? start : undefined),
  };
  e.step();
  e.stack.push([start]);
  a.set(start, position);
  a.set(count, add(count, 1));
  let retry = a.aside(() => {
    a.set(position, start);
    e.stack.pop([start]);
    a.set(count, subtract(count, 1));
    a.jump(fail);
  });

  if (node.ecmascript) {
    const writes = { ...writesOf(node.body), notes: false };
    retry = protect(e, writes, inner).undoThen(retry);
    unsetCaptures(e, writes);
  }
  retry = e.emit(node.body, inner, retry);
  if (node.ecmascript && checksEmpty(node))
    a.jumpIf(allOf([equal(position, start), greater(count, node.min)]), retry);
  return e.visit(inner, retry);
}

/**
 *     while there is room, try another iteration; where none matches, go on if there are enough
 *     on backtracking: into the latest iteration
 */
export const emitGreedyLoop: Emit<Repeat> = (e, node, scope, fail) => {
  const { a } = e;
  const frame = e.stack.reserve(2, scope);
  const [count, start] = frame.locals;
  const [noMore, back, done] = [new Label(), new Label(), new Label()];
  a.set(count, 0);

  const again = a.place();
  const retry = emitIteration(e, node, frame.inner, frame.locals, noMore);
  a.jumpIf(hasStalled(e, node, count, start), done);
  a.jumpIf(hasRoom(node, count), again);
  a.jump(done);

  a.place(noMore);
  e.yieldToSignal(back);
  a.jumpIf(hasEnough(node, count), done);
  a.place(back);
  a.jumpUnless(count, fail);
  a.jump(retry);

  a.place(done);
  return frame.suspend(() => a.jump(back));
};

/**
 *     iterate until there are enough, and go on
 *     on backtracking: try another iteration; where none matches, backtrack into the latest one
 */
export const emitLazyLoop: Emit<Repeat> = (e, node, scope, fail) => {
  const { a, position } = e;
  const frame = e.stack.reserve(3, scope);
  const [count, start, reached] = frame.locals;
  const [again, back] = [new Label(), new Label()];
  a.set(count, 0);

  const decide = a.place();
  a.jumpUnless(hasEnough(node, count), again);
  a.aside(() => {
    const retry = emitIteration(e, node, frame.inner, frame.locals, back);
    a.jump(decide);
    a.place(back);
    a.jumpUnless(count, fail);
    a.jump(retry);
  }, again);

  a.set(reached, position);
  return frame.suspend(() => {
    e.yieldToSignal(back);
    a.set(position, reached);
    a.jumpIf(hasStalled(e, node, count, start), back);
    a.jumpIf(hasRoom(node, count), again);
    a.jump(back);
  });
};

/** Each iteration is atomic and is never given up, so the stack does not grow. */
export const emitPossessiveLoop: Emit<Repeat> = (e, node, scope, fail) => {
  const { a, position } = e;
  const undo = protect(e, writesOf(node.body), scope).undoThen(fail);
  const { locals, inner } = e.stack.reserve(3, scope);
  const [count, start, height] = locals;
  const [noMore, done] = [new Label(), new Label()];
  a.set(count, 0);
  a.set(height, e.stack.height());

  const again = a.place();
  e.step();
  a.set(start, position);
  const memo = e.memo?.insideLoop(scope.memo, node, count, undefined);
  a.set(count, add(count, 1));
  e.emit({ kind: 'atomic', body: node.body }, { ...inner, repeats: true, certain: false, memo }, noMore);
  e.stack.cutTo(height);
  a.jumpIf(hasStalled(e, node, count, start), done);
  a.jumpIf(hasRoom(node, count), again);
  a.jump(done);

  a.place(noMore);
  e.yieldToSignal(undo);
  a.set(position, start);
  a.jumpUnless(node.min === 0 ? 1 : greater(count, node.min), undo);
  a.place(done);
  return undo;
};
