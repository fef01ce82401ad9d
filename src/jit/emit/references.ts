import { Pcre2 } from '../../core/constants.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import {
  add,
  equal,
  less,
  lessSigned,
  load32,
  notEqual,
  shiftRight,
  subtract,
} from '../assembler/integers.js';
import { BACKWARD, FORWARD, type Reference } from '../tree.js';
import { endOf, GROUP_BYTES, startOf } from './captures.js';
import { runOffIf, runOffIfOpen } from './edges.js';
import type { Emit, Emitter } from './emitter.js';
import { addressOf, distance, edgeOf, moved, span, unitAt, unitsIn } from './subject.js';

/** Gives the indices of the first of `groups` that is set. Thousands can share a name, so several are a table. */
export function locateGroup(
  e: Emitter,
  groups: readonly number[],
  start: Local,
  end: Local,
  unset: Label,
): void {
  const { a, character: entry } = e;
  if (groups.length === 1) {
    a.set(start, startOf(e, groups[0]));
    a.set(end, endOf(e, groups[0]));
    a.jumpIf(lessSigned(start, 0), unset);
    return;
  }
  const offsets = e.tables.offsetOf(groups, () => Int32Array.from(groups, (group) => GROUP_BYTES * group));
  a.set(entry, e.inTables(offsets));
  const again = a.place();
  a.jumpIf(equal(entry, e.inTables(offsets + 4 * groups.length)), unset);
  a.set(end, add(e.record, load32(entry)));
  a.set(start, load32(end));
  a.set(entry, add(entry, 4));
  a.jumpIf(lessSigned(start, 0), again);
  a.set(end, load32(end, 4));
}

export const emitReference: Emit<Reference> = (e, { groups, caseFlags }, { direction }, fail) => {
  const { a, position } = e;
  const { options } = e.target.facts;
  const [original, length, text, compared] = e.scratch;
  const isCut = e.character;
  const done = new Label();
  locateGroup(e, groups, original, length, options & Pcre2.MATCH_UNSET_BACKREF ? done : fail);
  a.set(length, span(e, subtract(length, original)));
  a.set(original, addressOf(e, original));
  const left = distance(position, edgeOf(e, direction), direction);
  a.set(isCut, less(left, length));
  a.when(isCut, () => {
    // Before an open end, what there is of the text is compared: a difference settles it.
    if (direction === BACKWARD) runOffIfOpen(e, direction);
    a.jumpUnless(direction === FORWARD ? e.openEnd : 0, fail);
    a.set(length, left);
  });
  a.set(text, direction === FORWARD ? position : subtract(position, length));
  a.set(position, moved(position, direction, length));

  if (caseFlags === undefined) {
    const differs = a.aside(() => {
      e.charge(shiftRight(unitsIn(e, compared), 3));
      a.jump(fail);
    });
    a.set(compared, 0);
    const again = a.place();
    a.when(notEqual(compared, length), () => {
      a.jumpUnless(equal(unitAt(e, add(original, compared)), unitAt(e, add(text, compared))), differs);
      a.set(compared, add(compared, span(e, 1)));
      a.jump(again);
    });
    e.charge(shiftRight(unitsIn(e, length), 3));
  } else {
    a.set(compared, e.call('caselessPrefix', text, original, length, options, caseFlags));
    e.charge(shiftRight(unitsIn(e, compared), 2));
    a.jumpIf(notEqual(compared, length), fail);
  }
  runOffIf(e, isCut, FORWARD);
  a.place(done);
  return fail;
};
