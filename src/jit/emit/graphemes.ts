// `\X` and script runs, which ask the core.
import { Request } from '../../core/constants.js';
import { Label } from '../assembler/assembler.js';
import { add, atLeast, equal, shiftRight, subtract } from '../assembler/integers.js';
import { FORWARD, type Repeat, type ScriptRun } from '../tree.js';
import { requireUnits, runOffAtEdge } from './edges.js';
import type { Emit, Emitter } from './emitter.js';
import { ANY_FOLLOW } from './scope.js';
import { unitsIn } from './subject.js';

export function emitGrapheme(e: Emitter, fail: Label): void {
  const { a, position } = e;
  const [origin] = e.scratch;
  requireUnits(e, FORWARD, 1, fail);
  a.set(origin, position);
  // The core charges for what it reads before the cluster.
  e.setField(Request.FUEL, e.fuel);
  a.set(position, e.call('graphemeEnd', position, e.end, Number(e.tree.utf)));
  a.set(e.fuel, e.field(Request.FUEL));
  runOffAtEdge(e, FORWARD);
  e.charge(shiftRight(unitsIn(e, subtract(position, origin)), 2));
}

export const emitGraphemeRun: Emit<Repeat> = (e, node, scope, fail) => {
  const { a, position } = e;
  const frame = e.stack.reserve(2, scope);
  const [floor, reached] = frame.locals;
  const [, count] = e.scratch;
  const ended = new Label();
  a.set(count, 0);
  a.set(floor, position);

  const again = a.place();
  e.step();
  emitGrapheme(e, ended);
  a.set(count, add(count, 1));
  a.when(equal(count, node.min), () => a.set(floor, position));
  a.jumpUnless(node.max === Infinity ? 0 : equal(count, node.max), again);
  a.place(ended);
  a.jumpUnless(atLeast(count, node.min), fail);

  const resume = a.place();
  a.set(reached, position);
  return frame.suspend(() => {
    e.yieldToSignal(fail);
    e.step();
    a.jumpIf(equal(reached, floor), fail);
    a.set(position, e.call('graphemeStart', reached, floor, Number(e.tree.utf)));
    a.jump(resume);
  });
};

export const emitScriptRun: Emit<ScriptRun> = (e, node, scope, fail) => {
  const { a, position } = e;
  const frame = e.stack.reserve(1, scope);
  const [origin] = frame.locals;
  a.set(origin, position);
  const retry = e.emit(node.body, { ...frame.inner, follow: ANY_FOLLOW, memo: undefined }, fail);
  e.charge(shiftRight(unitsIn(e, subtract(position, origin)), 2));
  a.jumpUnless(e.call('isScriptRun', origin, position, Number(e.tree.utf)), retry);
  return e.stack.suspendAround(frame, retry, fail);
};
