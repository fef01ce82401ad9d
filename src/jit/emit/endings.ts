// What must hold where a match ends.
import { Pcre2 } from '../../core/constants.js';
import type { Label } from '../assembler/assembler.js';
import { equal, notEqual } from '../assembler/integers.js';
import { FORWARD } from '../tree.js';
import { runOffIfOpen } from './edges.js';
import type { Emitter } from './emitter.js';
import type { Scope } from './scope.js';
import { raise, Signal } from './verbs.js';

/** Goes to `e.matched`, unless an option forbids this match. */
export function emitEnding(e: Emitter, ifEmpty: Label, ifShort: Label): void {
  const { a, position, matchStart } = e;
  a.when(e.hasOption(Pcre2.NOTEMPTY), () => a.jumpIf(equal(position, matchStart), ifEmpty));
  a.when(e.hasOption(Pcre2.NOTEMPTY_ATSTART), () => {
    a.when(equal(position, matchStart), () => a.jumpIf(equal(position, e.searchStart), ifEmpty));
  });
  a.when(e.hasOption(Pcre2.ENDANCHORED), () => {
    a.jumpIf(notEqual(position, e.end), ifShort);
    runOffIfOpen(e, FORWARD);
  });
  a.jump(e.matched);
}

export function emitAccept(e: Emitter, { accept }: Scope, fail: Label): Label {
  if (accept) {
    e.a.jump(accept);
    return fail;
  }
  // Accepting short of an end that is required gives up the whole attempt.
  const giveUp = e.a.aside(() => {
    raise(e, Signal.PRUNE, 0, -1);
    e.a.jump(fail);
  });
  emitEnding(e, fail, giveUp);
  return fail;
}
