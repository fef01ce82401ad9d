// Finds the next position that passes a plan's filter.
import { frequency } from '../analysis/frequency.js';
import { exactVectorForm, VECTOR_UNITS, vectorForm } from '../analysis/vector-form.js';
import { Label } from '../assembler/assembler.js';
import { assign, type Local } from '../assembler/locals.js';
import { inTurn } from '../assembler/code.js';
import {
  add,
  and,
  type Expression,
  greater,
  less,
  not,
  or,
  shiftLeft,
  shiftRight,
  subtract,
  trailingZeros,
} from '../assembler/integers.js';
import { byteMask, type Vector, vectorAnd, vectorNot } from '../assembler/vectors.js';
import { CharSet } from '../../unicode/char-set.js';
import type { Filter, Probe } from '../plan/plan.js';
import type { Emitter } from './emitter.js';
import { isUnitIn } from './sets.js';
import { span, unitAt, unitsIn, vectorsAt } from './subject.js';
import { type VectorTest, VectorTests } from './vector-sets.js';

const BLOCK_UNITS = 2 * VECTOR_UNITS;

/** Moves `scan` on to a position that passes. If there is none up to `limit`, it ends beyond that, at `exhausted`. */
export function emitScanner(e: Emitter, filter: Filter, scan: Local, limit: Local, exhausted: Label): void {
  if (filter.probes.length + filter.bucketProbes.length > 0) {
    (e.target.simd ? scanByVector : scanOneByOne)(e, filter, scan, limit, exhausted);
  }
  e.a.jumpIf(greater(scan, limit), exhausted);
}

function scanOneByOne(e: Emitter, filter: Filter, scan: Local, limit: Local, exhausted: Label): void {
  const { a } = e;
  const merged = filter.bucketProbes.map(({ offset, buckets }) => ({
    offset,
    units: CharSet.unionOf(buckets),
  }));
  const again = a.place();
  const next = a.aside(() => {
    a.set(scan, add(scan, span(e, 1)));
    a.jump(again);
  });
  a.jumpIf(greater(scan, limit), exhausted);
  for (const { offset, units } of [...filter.probes, ...merged]) {
    a.jumpUnless(isUnitIn(e, unitAt(e, scan, offset), units), next);
  }
}

/** A block of positions is tested at once. Its bits are kept, as the next candidate is often among them. */
function scanByVector(e: Emitter, filter: Filter, scan: Local, limit: Local, exhausted: Label): void {
  const { a } = e;
  const [block, passing] = [a.local(), a.local()];
  const [rest] = e.scratch;
  const found = new Label();

  const resume = a.place();
  a.when(less(subtract(scan, block), span(e, BLOCK_UNITS)), () => {
    a.set(rest, shiftRight(passing, unitsIn(e, subtract(scan, block))));
    a.jumpIf(rest, found);
    a.set(scan, add(block, span(e, BLOCK_UNITS)));
  });

  const test = blockTest(e, filter, scan);
  const again = a.place();
  a.jumpIf(greater(scan, limit), exhausted);
  a.set(rest, test);
  a.when(not(rest), () => {
    a.set(scan, add(scan, span(e, BLOCK_UNITS)));
    a.jump(again);
  });
  a.set(block, scan);
  a.set(passing, rest);

  a.place(found);
  a.set(scan, add(scan, span(e, trailingZeros(rest))));

  const probes = looseProbes(e, filter);
  if (probes.length === 0) return;
  a.set(rest, add(block, span(e, BLOCK_UNITS - 1)));
  scanOneByOne(e, { probes, bucketProbes: [] }, scan, rest, resume);
}

/**
 * The probes whose vector test lets whole scripts pass, as that of `\p{Lu}` does. They are checked again exactly.
 * How rare one is in ASCII is the best guess at how rare it is elsewhere.
 */
function looseProbes(e: Emitter, { probes }: Filter): Probe[] {
  const share = ({ units }: Probe): number => frequency(units.intersect(CharSet.range(0, 0x7f)));
  return probes
    .filter(({ units }) => !exactVectorForm(units, e.target.latin1))
    .sort((a, b) => share(a) - share(b));
}

/** A bit for each position of the block at `scan`. */
function blockTest(e: Emitter, { probes, bucketProbes }: Filter, scan: Local): Expression {
  const tests = new VectorTests(e);
  const allAt = (parts: readonly { offset: number; test: VectorTest }[], half: number): Vector =>
    parts.map(({ offset, test }) => test(vectorsAt(e, scan, offset + half))).reduce(vectorAnd);

  if (bucketProbes.length > 0) {
    const parts = bucketProbes.map(({ offset, buckets }) => ({ offset, test: tests.buckets(buckets) }));
    const zeros = tests.zeros();
    return bothHalves((half) => byteMask(vectorNot(zeros(allAt(parts, half)))));
  }
  const parts = probes.map((probe) => ({
    ...probe,
    test: tests.membership(vectorForm(probe.units, e.target.latin1), true),
  }));
  const singles = parts.filter(({ length }) => length === 1);
  const stretches = parts
    .filter(({ length }) => length > 1)
    .map((part) => stretchTest(e, part, part.test, scan));
  return [
    ...(singles.length > 0 ? [bothHalves((half) => byteMask(allAt(singles, half)))] : []),
    ...stretches,
  ].reduce(and);
}

function bothHalves(mask: (offset: number) => Expression): Expression {
  return or(mask(0), shiftLeft(mask(VECTOR_UNITS), VECTOR_UNITS));
}

/** Where `length` members stand in a row: each shift of the mask onto itself doubles the length that it tells of. */
function stretchTest(e: Emitter, { offset, length }: Probe, test: VectorTest, scan: Local): Expression {
  const [, near, far] = e.scratch;
  const maskAt = (part: number): Expression =>
    byteMask(test(vectorsAt(e, scan, offset + part * VECTOR_UNITS)));
  const statements = [
    assign(far, maskAt(1)),
    assign(near, or(maskAt(0), shiftLeft(far, VECTOR_UNITS))),
    assign(far, or(far, shiftLeft(maskAt(2), VECTOR_UNITS))),
  ];
  for (let known = 1; known < length; known *= 2) {
    const shift = Math.min(known, length - known);
    statements.push(...[near, far].map((mask) => assign(mask, and(mask, shiftRight(mask, shift)))));
  }
  return inTurn(statements.reduce(inTurn), or(and(near, 0xffff), shiftLeft(far, VECTOR_UNITS)));
}
