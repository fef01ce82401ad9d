// Nodes that match elsewhere in the subject and can be backtracked into: non-atomic assertions, scans of a
// substring, and PCRE2's own lookbehind.
import { Cut, Pcre2 } from '../../core/constants.js';
import { contains } from '../analysis/walk.js';
import { writesOf } from '../analysis/writes.js';
import { Label } from '../assembler/assembler.js';
import { add, and, atMost, equal, less, notEqual, subtract } from '../assembler/integers.js';
import { BACKWARD, type Behind, FORWARD, type Look, type Scan } from '../tree.js';
import { CHARACTERS } from '../../unicode/ranges.js';
import { protect } from './captures.js';
import { requireUnits } from './edges.js';
import type { Emit } from './emitter.js';
import { locateGroup } from './references.js';
import { takeExactly } from './runs.js';
import { ANY_FOLLOW } from './scope.js';
import { addressOf, move, readCharacter } from './subject.js';

/** Matches a body and returns to where it began. An `(*ACCEPT)` inside makes that one pass atomic. */
const emitAndReturn: Emit = (e, body, scope, fail) => {
  const { a, position } = e;
  const canAccept = contains(body, 'accept');
  const undo = canAccept ? protect(e, writesOf(body), scope).undoThen(fail) : fail;
  const frame = e.stack.reserve(3, scope);
  const [origin, height, accepted] = frame.locals;
  const done = new Label();
  a.set(origin, position);
  a.set(height, e.stack.height());

  const accept = a.aside(() => {
    e.stack.cutTo(height);
    a.set(accepted, 1);
    a.jump(done);
  });
  const retry = e.emit(
    body,
    { ...frame.inner, follow: ANY_FOLLOW, certain: false, accept, memo: undefined },
    undo,
  );
  a.set(accepted, 0);
  a.place(done);
  a.set(position, origin);
  return frame.suspend(() => {
    a.jumpIf(accepted, undo);
    a.jump(retry);
  });
};

export const emitNonAtomicLook: Emit<Look> = (e, { body, direction }, scope, fail) =>
  emitAndReturn(e, body, { ...scope, direction }, fail);

/** While the body runs, the subject ends where the substring does. */
export const emitScan: Emit<Scan> = (e, { groups, body }, scope, fail) => {
  const { a, position, end, options } = e;
  const frame = e.stack.reserve(5, scope);
  const [origin, outerEnd, outerOpenEnd, outerOptions, innerEnd] = frame.locals;
  const [startIndex, endIndex] = e.scratch;
  const enter = (): void => {
    a.set(end, innerEnd);
    a.set(e.openEnd, 0);
    a.set(options, and(options, ~(Pcre2.NOTEOL | Cut.END)));
  };
  const leave = (): void => {
    a.set(end, outerEnd);
    a.set(e.openEnd, outerOpenEnd);
    a.set(options, outerOptions);
  };

  locateGroup(e, groups, startIndex, endIndex, fail);
  a.set(origin, position);
  a.set(outerEnd, end);
  a.set(outerOpenEnd, e.openEnd);
  a.set(outerOptions, options);
  a.set(innerEnd, addressOf(e, endIndex));
  a.set(position, addressOf(e, startIndex));
  enter();
  const failed = a.aside(() => {
    leave();
    a.jump(fail);
  });
  const retry = emitAndReturn(e, body, frame.inner, failed);
  leave();
  a.set(position, origin);
  return frame.suspend(() => {
    enter();
    a.jump(retry);
  });
};

/**
 *     go back as far as allowed; fail if that is too little
 *     match the body, which must end where this began; on failure start one character later
 */
export const emitBehind: Emit<Behind> = (e, { body, min, max }, scope, fail) => {
  const { a, position } = e;
  const { utf } = e.tree;
  if (min === max) {
    if (utf) {
      takeExactly(e, CHARACTERS, min, BACKWARD, fail);
    } else {
      requireUnits(e, BACKWARD, min, fail);
      move(e, BACKWARD, min);
    }
    return e.emit(body, { ...scope, follow: ANY_FOLLOW, memo: undefined }, fail);
  }

  const frame = e.stack.reserve(3, scope);
  const [origin, start, length] = frame.locals;
  const arrived = new Label();
  a.set(origin, position);
  a.set(length, 0);
  const further = a.place();
  requireUnits(e, BACKWARD, 1, arrived);
  readCharacter(e, BACKWARD, utf);
  a.set(length, add(length, 1));
  a.jumpUnless(equal(length, max), further);
  a.place(arrived);
  a.jumpIf(less(length, min), fail);

  const attempt = a.place();
  a.set(start, position);
  const later = a.aside(() => {
    e.yieldToSignal(fail);
    e.step();
    a.jumpIf(atMost(length, min), fail);
    a.set(length, subtract(length, 1));
    a.set(position, start);
    readCharacter(e, FORWARD, utf);
    a.jump(attempt);
  });
  const retry = e.emit(body, { ...frame.inner, follow: ANY_FOLLOW, memo: undefined }, later);
  a.jumpIf(notEqual(position, origin), retry);
  return frame.suspend(() => a.jump(retry));
};
