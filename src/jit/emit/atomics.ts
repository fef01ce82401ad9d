// Nodes that are not backtracked into: atomic groups, assertions, and the conditions of conditionals.
import { contains } from '../analysis/walk.js';
import { writesOf } from '../analysis/writes.js';
import { Label } from '../assembler/assembler.js';
import type { Atomic, Conditional, Look } from '../tree.js';
import { resumeTaken } from './alternations.js';
import { protect } from './captures.js';
import type { Emit, Emitter } from './emitter.js';
import { locateGroup } from './references.js';
import { ANY_FOLLOW, type Scope } from './scope.js';
import { absorbSignal } from './verbs.js';

/** Matches the body, and drops all that it has left on the stack. An assertion ends where it began, either way. */
function matchOnce(e: Emitter, node: Atomic | Look, scope: Scope, fail: Label): void {
  const { a, position } = e;
  const { locals, inner } = e.stack.reserve(3, scope);
  const [origin, height, trail] = locals;
  const matched = new Label();
  const look = node.kind === 'look' ? node : undefined;
  a.set(origin, position);
  a.set(height, e.stack.height());

  const memo = e.memo?.enclose(scope.memo, node, trail, matched);
  const bodyScope: Scope = {
    ...inner,
    direction: look?.direction ?? scope.direction,
    follow: ANY_FOLLOW,
    // The body's state is dead once it has matched. Only a call can run it again before that.
    stacked: scope.stacked && e.tree.subroutines.length > 0 && contains(node.body, 'call'),
    certain: false,
    accept: look ? matched : scope.accept,
    memo,
  };
  const failed = a.aside(() => {
    a.set(position, origin);
    a.jump(fail);
  });
  e.emit(node.body, bodyScope, failed);

  a.place(matched);
  if (memo) e.memo?.recordSuccess(memo);
  e.stack.cutTo(height);
  if (look) a.set(position, origin);
}

export const emitAtomic: Emit<Atomic | Look> = (e, node, scope, fail) => {
  const undo = protect(e, writesOf(node), scope).undoThen(fail);
  matchOnce(e, node, scope, undo);
  return undo;
};

export const emitNegativeLook: Emit<Look> = (e, node, scope, fail) => {
  const protection = protect(e, writesOf(node), scope);
  const holds = new Label();
  matchOnce(e, node, scope, protection.undoThen(holds));
  e.a.jump(protection.undoThen(fail));
  e.a.place(holds);
  absorbSignal(e, fail);
  return fail;
};

export const emitConditional: Emit<Conditional> = (e, { condition, yes, no }, scope, fail) => {
  const { a } = e;
  const [otherwise, done] = [new Label(), new Label()];
  let undo = fail;
  if (condition.kind === 'isSet') {
    locateGroup(e, condition.groups, e.scratch[0], e.scratch[1], otherwise);
  } else {
    // The captures of a condition whose body has matched are kept, even if it is negative.
    undo = protect(e, writesOf(condition), scope).undoThen(fail);
    const unmatched = a.aside(() => {
      absorbSignal(e, undo);
      a.jump(otherwise);
    });
    matchOnce(e, { ...condition, negated: false }, scope, unmatched);
  }

  const frame = e.stack.reserve(1, { ...scope, certain: false });
  const [taken] = frame.locals;
  const branches = condition.kind === 'look' && condition.negated ? [no, yes] : [yes, no];
  const retries = branches.map((branch, i) => {
    if (i === 1) a.place(otherwise);
    const retry = e.emit(branch, frame.inner, undo);
    a.set(taken, i);
    a.jump(done);
    return retry;
  });
  a.place(done);
  return resumeTaken(e, frame, taken, retries, undo);
};
