// A verb acts when it is backtracked onto: it raises a signal, under which every node fails, undoing its work,
// until one catches it. That is how PCRE2's interpreter works, so the corner cases agree.
import { Request } from '../../core/constants.js';
import { NOTES } from '../analysis/writes.js';
import type { Label } from '../assembler/assembler.js';
import { add, allOf, atMost, equal, less, type Operand } from '../assembler/integers.js';
import type { Callout, CatchThen, Mark, Verb } from '../tree.js';
import { protect } from './captures.js';
import type { Emit, Emitter } from './emitter.js';
import { indexOf } from './subject.js';

export const enum Signal {
  NONE,
  COMMIT,
  PRUNE,
  /** Its argument is where to go on. */
  SKIP,
  SKIP_TO,
  THEN,
}

const SIGNALS: Record<Verb['verb'], Signal> = {
  commit: Signal.COMMIT,
  prune: Signal.PRUNE,
  skip: Signal.SKIP,
  skipTo: Signal.SKIP_TO,
  then: Signal.THEN,
};

export function raise(e: Emitter, signal: Signal, argument: Operand, called: number): void {
  e.a.set(e.signal, signal);
  e.a.set(e.signalArgument, argument);
  e.a.set(e.signalOrigin, called);
}

export const emitVerb: Emit<Verb> = (e, { verb, argument }, scope, fail) => {
  const { a } = e;
  const frame = e.stack.reserve(1, scope);
  const [state] = frame.locals;
  if (verb === 'skipTo') a.set(e.skipsPassed, add(e.skipsPassed, 1));
  a.set(state, verb === 'skipTo' ? atMost(e.skipsPassed, e.skipsIgnored) : e.position);
  return frame.suspend(() => {
    e.yieldToSignal(fail);
    if (verb === 'skipTo') a.jumpIf(state, fail);
    raise(e, SIGNALS[verb], verb === 'skip' ? state : argument, scope.called);
    a.jump(fail);
  });
};

export const emitMark: Emit<Mark> = (e, { name, id }, scope, fail) => {
  const { a } = e;
  const undo = protect(e, NOTES, scope).undoThen(fail);
  a.set(e.mark, e.inTables(e.tables.offsetOfString(name)));
  e.setField(Request.MARK, e.mark);
  if (id === undefined || !e.hasSignals) return undo;

  const frame = e.stack.reserve(1, scope);
  const [place] = frame.locals;
  a.set(place, e.position);
  return frame.suspend(() => {
    a.jumpUnless(allOf([equal(e.signal, Signal.SKIP_TO), equal(e.signalArgument, id)]), undo);
    a.set(e.signal, Signal.SKIP);
    a.set(e.signalArgument, place);
    a.jump(undo);
  });
};

export const emitCatchThen: Emit<CatchThen> = (e, { body, before, called }, scope, fail) => {
  const { a } = e;
  const failed = a.aside(() => {
    a.jumpUnless(allOf([equal(e.signal, Signal.THEN), less(e.signalArgument, before)]), fail);
    if (called !== undefined) a.jumpUnless(equal(e.signalOrigin, called), fail);
    a.set(e.signal, Signal.NONE);
    a.jump(fail);
  });
  return e.emit(body, scope, failed);
};

/** In a negative assertion or a condition, a verb only makes the body fail: unless it seeks a mark outside. */
export function absorbSignal(e: Emitter, fail: Label): void {
  if (!e.hasSignals) return;
  e.a.jumpIf(equal(e.signal, Signal.SKIP_TO), fail);
  e.a.set(e.signal, Signal.NONE);
}

export const emitCallout: Emit<Callout> = (e, node, _scope, fail) => {
  const { number, string, patternOffset, nextItemLength } = node;
  const [start, position] = [indexOf(e, e.attemptStart), indexOf(e, e.position)];
  const top = e.target.facts.groupCount + 1;
  e.callHost(
    'callout',
    number,
    string === undefined ? 0 : e.inTables(e.tables.offsetOfString(string)),
    string?.length ?? 0,
    patternOffset,
    nextItemLength,
    start,
    position,
    e.record,
    top,
  );
  e.a.jumpIf(e.status, fail);
  return fail;
};
