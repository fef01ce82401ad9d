import { Cut, Pcre2, Request } from '../../core/constants.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import { add, allOf, and, anyOf, equal, not, notEqual, type Operand } from '../assembler/integers.js';
import { type Anchor, BACKWARD, type Boundary, type Direction, FORWARD } from '../tree.js';
import { isWide } from '../utf16.js';
import { runOffAtEdge, runOffIf, runOffIfOpen } from './edges.js';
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

export const emitAnchor: Emit<Anchor> = (e, { at, heedsOptions }, _scope, fail) => {
  const { a, position } = e;
  if (at === 'searchStart') {
    a.jumpIf(notEqual(position, e.searchStart), fail);
    return fail;
  }
  const side = at === 'start' || at === 'lineStart' ? BACKWARD : FORWARD;
  const [option, cut] = side === BACKWARD ? [Pcre2.NOTBOL, Cut.BEGIN] : [Pcre2.NOTEOL, Cut.END];
  const isForbidden = e.hasOption(heedsOptions ? option : cut);
  const holds = new Label();
  if (at === 'end' || at === 'lastLineEnd') a.jumpIf(isForbidden, fail);
  a.when(isAtEdge(e, side), () => {
    if (at === 'end' || at === 'lastLineEnd') {
      runOffAtLastEnd(e);
    } else {
      runOffIfOpen(e, side);
      a.jumpIf(isForbidden, fail);
    }
    a.jump(holds);
  });
  if (at === 'lineStart') acceptLineStart(e, holds);
  else if (at === 'lineEnd') acceptLineEnd(e, holds);
  else if (at === 'lastLineEnd') acceptLastNewline(e, holds);
  a.jump(fail);
  a.place(holds);
  return fail;
};

/** To PCRE2, `$` and `\z` are partial even in an attempt that has read nothing. */
function runOffAtLastEnd(e: Emitter): void {
  if (e.target.exact) runOffIf(e, equal(e.end, e.field(Request.OPEN_END)), FORWARD);
  else runOffIfOpen(e, FORWARD);
}

/** After a newline that ends the subject, no line starts. */
function acceptLineStart(e: Emitter, holds: Label): void {
  const { a, position } = e;
  const { single, pair } = e.tree.newline;
  const afterPair = pair ? [isCrlfAt(e, position, -2)] : [];
  a.when(anyOf([isUnitIn(e, nextUnit(e, BACKWARD), single), ...afterPair]), () => {
    a.jumpIf(e.target.facts.options & Pcre2.ALT_CIRCUMFLEX ? 1 : not(isAtEdge(e, FORWARD)), holds);
    runOffIfOpen(e, FORWARD);
  });
}

function acceptLineEnd(e: Emitter, holds: Label): void {
  e.a.jumpIf(isNewlineAt(e, e.position), holds);
  runOffInsideCrlf(e);
}

function acceptLastNewline(e: Emitter, holds: Label): void {
  const { a, position, end } = e;
  const { single, pair } = e.tree.newline;
  const accept = (): void => {
    runOffAtLastEnd(e);
    a.jump(holds);
  };
  a.when(equal(add(position, span(e, 1)), end), () =>
    a.when(isUnitIn(e, unitAt(e, position), single), accept),
  );
  if (pair) a.when(and(equal(add(position, span(e, 2)), end), isCrlfAt(e, position, 0)), accept);
  runOffInsideCrlf(e);
}

function runOffInsideCrlf(e: Emitter): void {
  if (!e.tree.newline.pair) return;
  e.a.when(equal(unitAt(e, e.position), 0x0d), () => runOffAtEdge(e, FORWARD, add(e.position, span(e, 1))));
}

export const emitBoundary: Emit<Boundary> = (e, { word, negated }, _scope, fail) => {
  const { a, position } = e;
  const [before, after, origin] = e.scratch;
  const findKind = (isWord: Local, direction: Direction): void => {
    runOffAtEdge(e, direction);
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
