// Tests of sixteen units at once. Each function loads its constants where it is called, and returns an expression
// to be evaluated later, inside a loop.
import {
  bucketTables,
  clampedBytes,
  freeBit,
  hashedBytes,
  type NibbleTables,
  type VectorForm,
} from '../analysis/vector-form.js';
import { assign, type Local } from '../assembler/locals.js';
import { inTurn, ValueType } from '../assembler/code.js';
import {
  BYTES,
  highNibblesDown,
  type Lanes,
  loadVector,
  lookUp,
  narrowSigned,
  narrowUnsigned,
  SHORTS,
  type Vector,
  vectorAnd,
  vectorNot,
  vectorOr,
} from '../assembler/vectors.js';
import type { CharSet } from '../../unicode/char-set.js';
import type { Emitter } from './emitter.js';
import type { SixteenUnits } from './subject.js';

/** Gives a byte for each unit. */
export type VectorTest = (units: SixteenUnits) => Vector;

/** The locals for the tests of one loop. Loops do not overlap, so each uses the same ones anew. */
export class VectorTests {
  private readonly constants = new Map<unknown, Local>();
  private used = 0;
  private readonly operand: Local;

  constructor(private readonly e: Emitter) {
    this.operand = this.local();
  }

  /** All ones for each unit that is in the form's set, or for each that is not. */
  membership(form: VectorForm, wanted: boolean): VectorTest {
    const [test, givesOutsiders] =
      form.kind === 'compare'
        ? [this.comparison(form), form.negated]
        : [this.nibbleMisses(form.tables), true];
    return wanted === givesOutsiders ? (units) => vectorNot(test(units)) : test;
  }

  /** For each unit, a bit for each of the buckets that it may be in. */
  buckets(buckets: readonly CharSet[]): VectorTest {
    const isHashed =
      !this.e.target.latin1 &&
      buckets.some((units) => units.edges.some((edge) => edge > 0xff && edge <= 0xffff));
    const classify = this.nibbles(bucketTables(buckets.map(isHashed ? hashedBytes : clampedBytes)));
    if (!isHashed) return (units) => classify(units.packed);

    const [lowByte, topBit] = [this.splat(SHORTS, 0xff), this.splat(BYTES, 0x80)];
    return ({ packed, halves: [near, far] }) => {
      const lows = narrowUnsigned(vectorAnd(near, lowByte), vectorAnd(far, lowByte));
      return classify(vectorOr(lows, vectorAnd(packed, topBit)));
    };
  }

  /** All ones for each byte that is zero. */
  zeros(): (bytes: Vector) => Vector {
    const zero = this.splat(BYTES, 0);
    return (bytes) => BYTES.equal(bytes, zero);
  }

  private comparison({ members, packed }: VectorForm & { kind: 'compare' }): VectorTest {
    const compare = this.compare(members, packed ? BYTES : SHORTS);
    if (packed) return (units) => compare(units.packed);
    return ({ halves: [near, far] }) => narrowSigned(compare(near), compare(far));
  }

  private compare(members: CharSet, lanes: Lanes): (vector: Vector) => Vector {
    const { operand } = this;
    const bit = freeBit(members);
    const tests =
      bit === undefined
        ? members.ranges().map(([first, last]) => this.inRange(lanes, first, last))
        : [
            lanes.equal(
              bit ? vectorOr(operand, this.splat(lanes, bit)) : operand,
              this.splat(lanes, members.max),
            ),
          ];
    const any = tests.length > 0 ? tests.reduce(vectorOr) : this.splat(BYTES, 0);
    return (vector) => inTurn(assign(operand, vector), any);
  }

  /** Moves the range to the top of the signed numbers, where one comparison finds it. */
  private inRange(lanes: Lanes, first: number, last: number): Vector {
    if (first === last) return lanes.equal(this.operand, this.splat(lanes, first));
    const top = 2 ** (lanes.bits - 1) - 1;
    const shifted = lanes.add(this.operand, this.splat(lanes, top - last));
    return lanes.greaterSigned(shifted, this.splat(lanes, top - (last - first) - 1));
  }

  private nibbleMisses(tables: NibbleTables): VectorTest {
    const [classify, zeros] = [this.nibbles(tables), this.zeros()];
    return (units) => zeros(classify(units.packed));
  }

  private nibbles({ low, high }: NibbleTables): (bytes: Vector) => Vector {
    const { operand } = this;
    const mask = this.splat(BYTES, 15);
    const byLow = lookUp(
      this.constant(low, () => low),
      vectorAnd(operand, mask),
    );
    const byHigh = lookUp(
      this.constant(high, () => high),
      vectorAnd(highNibblesDown(operand), mask),
    );
    return (bytes) => inTurn(assign(operand, bytes), vectorAnd(byLow, byHigh));
  }

  private splat(lanes: Lanes, value: number): Local {
    const short = lanes === BYTES ? 0x101 * (value & 0xff) : value & 0xffff;
    return this.constant(short, () => new Uint16Array(8).fill(short));
  }

  /** Hosts rebuild an immediate vector at every use, but keep a loaded one in a register. */
  private constant(key: unknown, build: () => Uint8Array | Uint16Array): Local {
    let local = this.constants.get(key);
    if (local === undefined) {
      this.constants.set(key, (local = this.local()));
      this.e.a.set(local, loadVector(this.e.a.parameters[0], this.e.tables.offsetOf(key, build)));
    }
    return local;
  }

  private local(): Local {
    return (this.e.vectorLocals[this.used++] ??= this.e.a.temporary(ValueType.V128));
  }
}
