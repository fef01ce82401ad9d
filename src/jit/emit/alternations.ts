import { overlapsLater } from '../analysis/choices.js';
import { ANYTHING, EDGE, viable } from '../analysis/first.js';
import { lowBytes } from '../analysis/vector-form.js';
import { Label } from '../assembler/assembler.js';
import { and, type Expression, load32, shiftLeft, subtract, trailingZeros } from '../assembler/integers.js';
import { CharSet } from '../../unicode/char-set.js';
import { alternation, type Alternation, type Node } from '../tree.js';
import { nearUnits } from '../utf16.js';
import { runOffAtEdge } from './edges.js';
import type { Emit, Emitter } from './emitter.js';
import type { Scope } from './scope.js';
import type { Frame } from './stack.js';
import { nextUnit } from './subject.js';

/** Up to this many branches are tried in turn. */
const FEW_BRANCHES = 3;
const MASK_BITS = 32;

export const emitAlternation: Emit<Alternation> = (e, { branches }, scope, fail) => {
  if (branches.length > MASK_BITS) return e.emit(nest(branches), scope, fail);
  // A branch that cannot match may yet meet an open end, as `(?=.*z)b` does before an "a".
  const nextFor = (follow: CharSet): CharSet[] =>
    branches.map((branch) => (e.target.exact ? ANYTHING : viable(branch, scope.direction, follow)));
  const firsts = nextFor(scope.follow.first);
  // A branch can match and yet be of no use to what follows, as the empty one of `(?:|b)c` is before a `b`.
  const matching = nextFor(ANYTHING);
  const hasRivals = overlapsLater(firsts, matching);
  const retry = hasRivals.includes(true) ? e.visit(scope, fail) : fail;
  const frame = e.stack.reserve(2, { ...scope, certain: false });
  return branches.length > FEW_BRANCHES
    ? emitByTable(e, branches, firsts, frame, retry)
    : emitInTurn(e, branches, hasRivals, frame, retry);
};

function nest(branches: readonly Node[]): Node {
  const size = Math.ceil(branches.length / MASK_BITS);
  const count = Math.ceil(branches.length / size);
  return alternation(
    Array.from({ length: count }, (_, i) => alternation(branches.slice(i * size, (i + 1) * size))),
  );
}

/** Once a branch has matched, a later one can match only if it is a rival: if it can begin alike. */
function emitInTurn(
  e: Emitter,
  branches: readonly Node[],
  hasRivals: readonly boolean[],
  frame: Frame,
  fail: Label,
): Label {
  const { a, position } = e;
  const [origin, taken] = frame.locals;
  const done = new Label();
  a.set(origin, position);

  const retries = branches.map((branch, i) => {
    const isLast = i === branches.length - 1;
    const next = isLast ? fail : new Label();
    const retry = e.emit(branch, frame.inner, next);
    a.set(taken, i);
    a.jump(done);
    if (!isLast) {
      a.place(next);
      e.yieldToSignal(fail);
      a.set(position, origin);
    }
    return retry === next && !hasRivals[i] ? fail : retry;
  });
  a.place(done);
  return resumeTaken(e, frame, taken, retries, fail);
}

/** A table gives a bit for each branch that can begin with the next unit. The lowest is the one being tried. */
function emitByTable(
  e: Emitter,
  branches: readonly Node[],
  firsts: readonly CharSet[],
  frame: Frame,
  fail: Label,
): Label {
  const { a, position } = e;
  const [origin, candidates] = frame.locals;
  const { direction } = frame.inner;
  const bytes = firsts.map((first) => firstBytes(e, first, frame.inner));
  const hasRivals = overlapsLater(bytes);
  const entries = branches.map(() => new Label());
  const done = new Label();

  a.set(origin, position);
  if (!e.target.exact) runOffAtEdge(e, direction);
  a.set(candidates, load32(e.inTables(shiftLeft(and(nextUnit(e, direction), 0xff), 2)), maskTable(e, bytes)));
  const pick = a.place();
  a.jumpUnless(candidates, fail);
  a.jumpBy(trailingZeros(candidates), entries);

  const next = a.aside(() => {
    e.yieldToSignal(fail);
    a.set(candidates, and(candidates, subtract(candidates, 1)));
    a.set(position, origin);
    a.jump(pick);
  });
  const retries = branches.map((branch, i) => {
    a.place(entries[i]);
    const retry = e.emit(branch, frame.inner, hasRivals[i] ? next : fail);
    a.jump(done);
    return retry;
  });
  a.place(done);
  return resumeTaken(e, frame, trailingZeros(candidates), retries, fail);
}

/** At the subject's edge the next unit is padding, so a branch that can match there is a candidate for all. */
function firstBytes(e: Emitter, first: CharSet, { direction }: Scope): CharSet {
  const all = CharSet.range(0, 0xff);
  if (first.has(EDGE)) return all;
  return e.target.latin1 ? first.intersect(all) : lowBytes(nearUnits(first, direction, e.tree.utf));
}

function maskTable(e: Emitter, bytes: readonly CharSet[]): number {
  return e.tables.offsetOf(`branches ${bytes.map(({ key }) => key).join(' ')}`, () => {
    const masks = new Int32Array(256);
    bytes.forEach(({ edges }, branch) => {
      for (const edge of edges) if (edge < 256) masks[edge] ^= 1 << branch;
    });
    for (let byte = 1; byte < 256; byte++) masks[byte] ^= masks[byte - 1];
    return masks;
  });
}

/** Backtracks into the branch that was taken, if any branch can be backtracked into. */
export function resumeTaken(
  e: Emitter,
  frame: Frame,
  taken: Expression,
  retries: readonly Label[],
  fail: Label,
): Label {
  if (retries.every((retry) => retry === fail)) return fail;
  return frame.suspend(() => {
    e.step();
    e.a.jumpBy(taken, retries, (retry) => retry !== fail);
  });
}
