// Picks the tests that a scan makes. Costs are in instructions for each position of the subject.
import { frequency, INDEPENDENCE, MOST_BEYOND_ASCII } from '../analysis/frequency.js';
import { perSet } from '../analysis/per-set.js';
import { hashedBytes, NIBBLE_COST, VECTOR_UNITS, vectorForm } from '../analysis/vector-form.js';
import { CharSet } from '../../unicode/char-set.js';
import { UNITS } from '../../unicode/ranges.js';
import { mergeSilhouettes, REACH } from '../requirements/silhouettes.js';
import type { Silhouette } from '../requirements/tracer.js';
import { type BucketProbe, type Filter, NO_FILTER, type Probe } from './plan.js';

const LOADS = 2;
const MAX_PROBES = 4;
const BUCKETS = 8;
const SMALL_ALPHABET = 4;
/** That of two tests, whatever they reject. */
const LEAST_BUCKET_COST = (2 * (LOADS + NIBBLE_COST + 1)) / VECTOR_UNITS;

/** What a candidate costs: a mispredicted branch and a failed attempt. */
const CANDIDATE_COST = 160;
/** A filter that passes more than this is not worth the scan. */
const MOST_PASSING = 0.8;

export interface Choice {
  readonly filter: Filter;
  /** The share of positions that pass. */
  readonly passing: number;
  readonly cost: number;
}

export const UNFILTERED: Choice = { filter: NO_FILTER, passing: 1, cost: MOST_PASSING * CANDIDATE_COST };

/** @param rival A cost that is to be beaten. Where that cannot be done, the choice may not be the best. */
export function chooseFilter(silhouettes: readonly Silhouette[], rival = Infinity): Choice {
  const leastShare = leastShareIn(silhouettes);
  const plain = chooseProbes(mergeSilhouettes(silhouettes), leastShare);
  if (Math.min(plain.cost, rival) <= LEAST_BUCKET_COST || !tellsMoreInBuckets(silhouettes)) return plain;
  const bucketed = chooseBuckets(silhouettes, leastShare);
  return bucketed.cost < plain.cost ? bucketed : plain;
}

/** Buckets keep literals apart, and tell the letters of other scripts by a hash. */
function tellsMoreInBuckets(silhouettes: readonly Silhouette[]): boolean {
  return (
    silhouettes.length > 1 || silhouettes[0].some((units) => units !== undefined && units.edges[0] > 0x7f)
  );
}

type Share = (units: CharSet) => number;

/** A long pattern in very few letters, as `GATTACA`, is meant for text in which none of them is rare. */
function leastShareIn(silhouettes: readonly Silhouette[]): Share {
  let alphabet = CharSet.EMPTY;
  let longest = 0;
  for (const silhouette of silhouettes) {
    let length = 0;
    for (const units of silhouette) {
      if (units === undefined) continue;
      alphabet = alphabet.union(units);
      if (alphabet.size > SMALL_ALPHABET) return NO_LEAST_SHARE;
      longest = Math.max(longest, ++length);
    }
  }
  if (alphabet.size <= 1 || longest <= SMALL_ALPHABET + 1) return NO_LEAST_SHARE;
  return (units) => units.intersect(alphabet).size / SMALL_ALPHABET;
}

const NO_LEAST_SHARE: Share = () => 0;

interface Option<Test> {
  readonly test: Test;
  readonly cost: number;
  /** The share of positions that pass it, in each bucket. */
  readonly passing: readonly number[];
}

/** Adds the test that lowers the cost most, for as long as one does. */
function pickGreedily<Test>(options: readonly Option<Test>[], toFilter: (tests: Test[]) => Filter): Choice {
  if (options.length === 0) return UNFILTERED;
  const picked: Option<Test>[] = [];
  /** What passes all that are picked, in each bucket. */
  const shares = options[0].passing.map(() => 1);
  let scanning = 0;
  let best = { passing: 1, cost: Infinity };
  while (picked.length < Math.min(MAX_PROBES, options.length)) {
    const power = picked.length > 0 ? INDEPENDENCE : 1;
    let more = { option: options[0], passing: 1, cost: Infinity };
    for (const option of options) {
      if (picked.includes(option)) continue;
      let passing = 0;
      for (let i = 0; i < shares.length; i++) passing += shares[i] * option.passing[i] ** power;
      const cost = scanning + scanCost(option) + CANDIDATE_COST * passing;
      if (cost < more.cost) more = { option, passing, cost };
    }
    // One test alone is at the mercy of a text in which its character is common.
    if (more.cost >= best.cost && picked.length > 1) break;
    best = more;
    picked.push(more.option);
    scanning += scanCost(more.option);
    more.option.passing.forEach((share, i) => (shares[i] *= share ** power));
  }
  const { passing, cost } = best;
  return cost < UNFILTERED.cost
    ? { filter: toFilter(picked.map(({ test }) => test)), passing, cost }
    : UNFILTERED;
}

const scanCost = ({ cost }: Option<unknown>): number => (LOADS + cost) / VECTOR_UNITS;

/** A stretch of one set is one probe: a single test of each unit serves for all its offsets. */
function chooseProbes(silhouette: Silhouette, leastShare: Share): Choice {
  const options: Option<Probe>[] = [];
  for (let start = 0, length; start < silhouette.length; start += length) {
    const units = silhouette[start];
    for (length = 1; length < VECTOR_UNITS && units && silhouette.at(start + length)?.equals(units);)
      length++;
    if (units === undefined) continue;

    const { cost, accepts } = vectorForm(units);
    const isExact = units.max < 0x100 || accepts.equals(units);
    const share = Math.max(isExact ? frequency(accepts) : shareOfLumped(accepts), leastShare(units));
    if (share > 0.99) continue;
    const offset = start - REACH;
    if (length <= 2) {
      for (let i = 0; i < length; i++) {
        options.push({ test: { offset: offset + i, length: 1, units }, cost, passing: [share] });
      }
    } else {
      const passing = [share ** (1 + INDEPENDENCE * (length - 1))];
      options.push({ test: { offset, length, units }, cost: 2 * cost + LOADS + length / 2, passing });
    }
  }
  return pickGreedily(options, (probes) => ({ probes, bucketProbes: [] }));
}

/** Such a test lets all of the pattern's script pass. */
function shareOfLumped(accepts: CharSet): number {
  return Math.max(frequency(accepts), MOST_BEYOND_ASCII);
}

/** Several literals at once. Neighbours in sorted order share a bucket, as they are the most alike. */
function chooseBuckets(silhouettes: readonly Silhouette[], leastShare: Share): Choice {
  const sorted = silhouettes.length > BUCKETS ? silhouettes.toSorted(byLowestUnits) : silhouettes;
  const count = Math.min(BUCKETS, sorted.length);
  const edge = (bucket: number): number => Math.round((bucket * sorted.length) / count);
  const merged = Array.from({ length: count }, (_, i) =>
    mergeSilhouettes(sorted.slice(edge(i), edge(i + 1))),
  );

  const options: Option<BucketProbe>[] = [];
  for (let i = 0; i < 2 * REACH; i++) {
    if (merged.every((silhouette) => silhouette[i] === undefined)) continue;
    const buckets = merged.map((silhouette) => silhouette[i] ?? UNITS);
    options.push({
      test: { offset: i - REACH, buckets },
      cost: NIBBLE_COST + 1,
      passing: buckets.map((units) => Math.max(shareInBucket(units), leastShare(units))),
    });
  }
  return pickGreedily(options, (bucketProbes) => ({ probes: [], bucketProbes }));
}

function byLowestUnits(a: Silhouette, b: Silhouette): number {
  for (let i = 0; i < a.length; i++) {
    const difference = (a[i]?.edges[0] ?? -1) - (b[i]?.edges[0] ?? -1);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Units beyond ASCII are told by a hash, and a bucket passes all that the nibbles of its bytes can combine to. */
const shareInBucket = /* @__PURE__ */ perSet((units) => {
  const bytes = hashedBytes(units).members();
  const passing = new Set(bytes.map((byte) => byte >> 4)).size * new Set(bytes.map((byte) => byte & 15)).size;
  const collisions = units.max > 0x7f ? passing / 128 : 0;
  return Math.min(1, Math.max((frequency(units) * passing) / Math.max(1, bytes.length), collisions));
});
