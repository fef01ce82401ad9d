import { Pcre2 } from '../../core/constants.js';
import { Label, type Local } from '../assembler/assembler.js';
import { add, allOf, and, anyOf, equal, not, notEqual, type Operand } from '../assembler/integers.js';
import { type Anchor, BACKWARD, type Boundary, type Direction, FORWARD } from '../tree.js';
import { isWide } from '../utf16.js';
import type { Emit, Emitter } from './emitter.js';
import { isInSet, isUnitIn } from './sets.js';
import { isAtEdge, nextUnit, readCharacter, span, twoUnits, twoUnitsAt, unitAt } from './subject.js';

/** Whether there is a CR at `offset` from `address`, and an LF after it within the subject. */
export function isCrlfAt(e: Emitter, address: Local, offset: number): Operand {
  const isWhole = offset < -1 ? [] : [notEqual(add(address, span(e, offset + 1)), e.end)];
  return allOf([equal(twoUnitsAt(e, address, offset), twoUnits(e, 0x0d, 0x0a)), ...isWhole]);
}

/** `address` must be before the end. */
export function isNewlineAt(e: Emitter, address: Local): Operand {
  const { single, pair } = e.tree.newline;
  return anyOf([isUnitIn(e, unitAt(e, address), single), ...(pair ? [isCrlfAt(e, address, 0)] : [])]);
}

export const emitAnchor: Emit<Anchor> = (e, { at, heedsOptions, newline }, _scope, fail) => {
  const { a, position, end } = e;
  const side = at === 'start' || at === 'lineStart' ? BACKWARD : FORWARD;
  const isForbidden = heedsOptions ? e.hasOption(side === BACKWARD ? Pcre2.NOTBOL : Pcre2.NOTEOL) : 0;
  const holds = new Label();
  if (at === 'searchStart') {
    a.jumpIf(notEqual(position, e.searchStart), fail);
    return fail;
  }

  a.when(isAtEdge(e, side), () => {
    a.jumpIf(isForbidden, fail);
    a.jump(holds);
  });
  if (at === 'lineStart') {
    if (!(e.target.facts.options & Pcre2.ALT_CIRCUMFLEX)) a.jumpIf(isAtEdge(e, FORWARD), fail);
    a.jumpIf(isUnitIn(e, nextUnit(e, BACKWARD), newline.single), holds);
    if (newline.pair) a.jumpIf(isCrlfAt(e, position, -2), holds);
  } else if (at === 'lineEnd') {
    a.jumpIf(isNewlineAt(e, position), holds);
  } else if (at === 'lastLineEnd') {
    a.jumpIf(isForbidden, fail);
    a.when(equal(add(position, span(e, 1)), end), () =>
      a.jumpIf(isUnitIn(e, unitAt(e, position), newline.single), holds),
    );
    if (newline.pair) a.jumpIf(and(equal(add(position, span(e, 2)), end), isCrlfAt(e, position, 0)), holds);
  }
  a.jump(fail);
  a.place(holds);
  return fail;
};

export const emitBoundary: Emit<Boundary> = (e, { word, negated }, _scope, fail) => {
  const { a, position } = e;
  const [before, after, origin] = e.scratch;
  const findKind = (isWord: Local, direction: Direction): void => {
    if (!isWide(word)) {
      // The padding before the subject is no word character, but that after it may be.
      const isWordUnit = isUnitIn(e, nextUnit(e, direction), word);
      a.set(isWord, direction === FORWARD ? and(isWordUnit, not(isAtEdge(e, FORWARD))) : isWordUnit);
      return;
    }
    a.set(isWord, 0);
    a.when(not(isAtEdge(e, direction)), () => {
      a.set(origin, position);
      readCharacter(e, direction, true);
      a.set(isWord, isInSet(e, word));
      a.set(position, origin);
    });
  };
  findKind(before, BACKWARD);
  findKind(after, FORWARD);
  a.jumpIf((negated ? notEqual : equal)(before, after), fail);
  return fail;
};
