// Chooses how a repeat is written.
import { alternation, EMPTY, type Repeat } from '../tree.js';
import type { Emit } from './emitter.js';
import { emitGraphemeRun } from './graphemes.js';
import { emitGreedyLoop, emitLazyLoop, emitPossessiveLoop } from './loops.js';
import { emitGreedyRun, emitLazyRun, emitMemoizedRun, type Run } from './runs.js';

export const emitRepeat: Emit<Repeat> = (e, node, scope, fail) => {
  const { body, min, max, mode, ecmascript } = node;
  if (max === 0) return fail;
  if (body.kind === 'grapheme' && mode === 'greedy' && min < max)
    return emitGraphemeRun(e, node, scope, fail);
  if (body.kind !== 'set' && min === 0 && max === 1 && !ecmascript) {
    const choice = alternation(mode === 'lazy' ? [EMPTY, body] : [body, EMPTY]);
    return e.emit(mode === 'possessive' ? { kind: 'atomic', body: choice } : choice, scope, fail);
  }
  if (scope.memo && max === Infinity) return emitMemoizedRepeat(e, node, scope, fail);

  const hasChoice = mode !== 'possessive' && (min < max || body.kind !== 'set');
  const retry = hasChoice ? e.visit(scope, fail) : fail;
  // A bounded run does not tell whether it has stopped at its bound or at an open end.
  if (body.kind !== 'set' || (e.target.exact && max < Infinity)) return loopFor(node)(e, node, scope, retry);
  return (mode === 'lazy' && min < max ? emitLazyRun : emitGreedyRun)(e, node as Run, scope, retry);
};

function loopFor({ mode }: Repeat): Emit<Repeat> {
  return mode === 'greedy' ? emitGreedyLoop : mode === 'lazy' ? emitLazyLoop : emitPossessiveLoop;
}

/** No shortcut over many characters is allowed here: every position that is passed must be remembered. */
const emitMemoizedRepeat: Emit<Repeat> = (e, node, scope, fail) => {
  if (node.body.kind === 'set' && scope.memo?.enclosure === undefined) {
    return emitMemoizedRun(e, node as Run, scope, fail);
  }
  if (node.mode !== 'possessive') return loopFor(node)(e, node, scope, e.visit(scope, fail));
  const body = node.body.kind === 'set' ? node.body : ({ kind: 'atomic', body: node.body } as const);
  return e.emit({ kind: 'atomic', body: { ...node, body, mode: 'greedy' } }, scope, fail);
};
