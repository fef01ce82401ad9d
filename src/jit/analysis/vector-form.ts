// The cheapest way to test 16 code units at once for being in a set.
import { CharSet } from '../../unicode/char-set.js';
import { UNITS } from '../../unicode/ranges.js';
import { perSet } from './per-set.js';

export const VECTOR_UNITS = 16;

const ALL_BYTES = CharSet.range(0, 255);
const MAX_BYTE_RANGES = 2;
const MAX_UNIT_RANGES = 4;

/** Packing units into bytes clamps them as signed numbers: these become 255, and these 0. */
const CLAMPED_HIGH = CharSet.range(0xff, 0x7fff);
const CLAMPED_LOW = new CharSet([0, 1, 0x8000, 0x10000]);

export type VectorForm = {
  /** In vector instructions. */
  readonly cost: number;
  /** The units that pass: the set itself, or more if it has no exact form. */
  readonly accepts: CharSet;
} & (
  | {
      readonly kind: 'compare';
      readonly packed: boolean;
      readonly members: CharSet;
      readonly negated: boolean;
    }
  | { readonly kind: 'nibbles'; readonly tables: NibbleTables }
);

/** A byte passes if the entries for its two nibbles share a bit. */
export interface NibbleTables {
  readonly low: Uint8Array;
  readonly high: Uint8Array;
}

export const NIBBLE_COST = 9;

/** @param packedOnly For a subject of bytes. */
export function vectorForm(units: CharSet, packedOnly = false): VectorForm {
  return packedOnly ? formForBytes(units) : formForUnits(units);
}

const formForBytes = /* @__PURE__ */ perSet((units) => cheapestForm(units, true));
const formForUnits = /* @__PURE__ */ perSet((units) => cheapestForm(units, false));

function cheapestForm(units: CharSet, packedOnly: boolean): VectorForm {
  const bytes = clampedBytes(units);
  const accepts = unclamped(bytes);
  const packed = comparison(bytes, ALL_BYTES, true, accepts);
  if (packed !== undefined && accepts.equals(units)) return packed;
  const unpacked = packedOnly ? undefined : comparison(units, UNITS, false, units);
  const [tables, passing] = nibbleTables(bytes);
  const nibbles: VectorForm = { kind: 'nibbles', tables, cost: 1 + NIBBLE_COST, accepts: unclamped(passing) };

  const forms = [packed, unpacked, nibbles]
    .filter((form) => form !== undefined)
    .sort((a, b) => a.cost - b.cost);
  return forms.find((form) => form.accepts.equals(units)) ?? forms[0];
}

export function exactVectorForm(units: CharSet, packedOnly: boolean): VectorForm | undefined {
  const form = vectorForm(units, packedOnly);
  return form.accepts.equals(units) ? form : undefined;
}

/** For two members that differ in one bit, as cases mostly do, that bit. For a single member, 0. */
export function freeBit(set: CharSet): number | undefined {
  if (set.isEmpty || set.rangeCount > 2 || set.size > 2) return undefined;
  const difference = set.edges[0] ^ set.max;
  return (difference & (difference - 1)) === 0 ? difference : undefined;
}

function comparison(set: CharSet, all: CharSet, packed: boolean, accepts: CharSet): VectorForm | undefined {
  const others = all.minus(set);
  const negated = others.rangeCount < set.rangeCount || others.size === 1;
  const members = negated ? others : set;
  if (members.rangeCount > (packed ? MAX_BYTE_RANGES : MAX_UNIT_RANGES)) return undefined;
  const tests = freeBit(members) === undefined ? 3 * members.rangeCount - 1 : members.size;
  return { kind: 'compare', packed, members, negated, accepts, cost: 1 + (packed ? tests : 2 * tests) };
}

export function clampedBytes(units: CharSet): CharSet {
  return units
    .intersect(ALL_BYTES)
    .union(units.overlaps(CLAMPED_LOW) ? CharSet.of(0) : CharSet.EMPTY)
    .union(units.overlaps(CLAMPED_HIGH) ? CharSet.of(255) : CharSet.EMPTY);
}

/** The units that are clamped to one of `bytes`. */
export function unclamped(bytes: CharSet): CharSet {
  return bytes
    .union(bytes.has(0) ? CLAMPED_LOW : CharSet.EMPTY)
    .union(bytes.has(255) ? CLAMPED_HIGH : CharSet.EMPTY);
}

export function lowBytes(units: CharSet): CharSet {
  if (units.max < 256) return units;
  return CharSet.unionOf(
    units.ranges().map(([first, last]) => {
      if (last - first >= 255) return ALL_BYTES;
      const [from, to] = [first & 255, last & 255];
      return from <= to ? CharSet.range(from, to) : new CharSet([0, to + 1, from, 256]);
    }),
  );
}

/** Low bytes, with the top bit set for units from 0x80 to 0x7fff, so that those are not taken for ASCII. */
export function hashedBytes(units: CharSet): CharSet {
  const middle = CharSet.range(0x80, 0x7fff);
  const low = lowBytes(units.intersect(middle));
  const raised = new CharSet(low.minus(middle).edges.map((edge) => edge + 0x80));
  return lowBytes(units.minus(middle)).union(raised).union(low.intersect(middle));
}

/** Gives each kind of row of the 16 × 16 table of bytes a bit. Kinds beyond eight share the last, and let more pass. */
function nibbleTables(bytes: CharSet): [NibbleTables, passing: CharSet] {
  const rows = new Array<number>(16).fill(0);
  for (const byte of bytes.members()) rows[byte >> 4] |= 1 << (byte & 15);
  const kinds = [...new Set(rows)].filter((row) => row !== 0);

  const [low, high] = [new Uint8Array(16), new Uint8Array(16)];
  rows.forEach((row, i) => {
    if (row === 0) return;
    high[i] = 1 << Math.min(kinds.indexOf(row), 7);
    for (let column = 0; column < 16; column++) if ((row >> column) & 1) low[column] |= high[i];
  });
  const passing = kinds.length <= 8 ? bytes : passingBytes({ low, high });
  return [{ low, high }, passing];
}

function passingBytes({ low, high }: NibbleTables): CharSet {
  return CharSet.of(...ALL_BYTES.members().filter((byte) => low[byte & 15] & high[byte >> 4]));
}

/** Tables in which bit n stands for `buckets[n]`, widened to all that its nibbles can combine to. */
export function bucketTables(buckets: readonly CharSet[]): NibbleTables {
  const [low, high] = [new Uint8Array(16), new Uint8Array(16)];
  buckets.forEach((bytes, bucket) => {
    for (const byte of bytes.members()) {
      low[byte & 15] |= 1 << bucket;
      high[byte >> 4] |= 1 << bucket;
    }
  });
  return { low, high };
}
