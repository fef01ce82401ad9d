/** The first and the last of a run of characters. */
export type Range = readonly [first: number, last: number];

/** An immutable set of characters, code units or bytes. */
export class CharSet {
  static readonly EMPTY = /* @__PURE__ */ new CharSet([]);

  /** The highest member, or -1. */
  readonly max: number;

  /** @param edges Ascending. Membership switches on at the first, off at the second, and so on. */
  constructor(readonly edges: readonly number[]) {
    this.max = edges.length > 0 ? edges[edges.length - 1] - 1 : -1;
  }

  static range(first: number, last: number): CharSet {
    return first > last ? CharSet.EMPTY : new CharSet([first, last + 1]);
  }

  static of(...members: number[]): CharSet {
    if (members.length === 1) return CharSet.range(members[0], members[0]);
    return CharSet.fromRanges(members.map((member) => [member, member]));
  }

  /** The ranges may overlap, and come in any order. */
  static fromRanges(ranges: readonly Range[]): CharSet {
    const edges: number[] = [];
    for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
      const top = edges.length - 1;
      if (top > 0 && first <= edges[top]) edges[top] = Math.max(edges[top], last + 1);
      else edges.push(first, last + 1);
    }
    return new CharSet(edges);
  }

  static unionOf(sets: Iterable<CharSet>): CharSet {
    const all: readonly CharSet[] = Array.isArray(sets) ? sets : [...sets];
    return all.length === 0 ? CharSet.EMPTY : unite(all, 0, all.length);
  }

  get isEmpty(): boolean {
    return this.edges.length === 0;
  }

  get size(): number {
    const { edges } = this;
    let size = 0;
    for (let i = 0; i < edges.length; i += 2) size += edges[i + 1] - edges[i];
    return size;
  }

  get rangeCount(): number {
    return this.edges.length / 2;
  }

  /** Equal for equal sets. */
  get key(): string {
    return this.edges.join();
  }

  ranges(): Range[] {
    const ranges: Range[] = [];
    for (let i = 0; i < this.edges.length; i += 2) ranges.push([this.edges[i], this.edges[i + 1] - 1]);
    return ranges;
  }

  members(): number[] {
    const members: number[] = [];
    const { edges } = this;
    for (let i = 0; i < edges.length; i += 2) for (let c = edges[i]; c < edges[i + 1]; c++) members.push(c);
    return members;
  }

  has(member: number): boolean {
    let low = 0;
    let high = this.edges.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edges[middle] <= member) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 1;
  }

  equals(other: CharSet): boolean {
    const a = this.edges;
    const b = other.edges;
    if (a === b) return true;
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
    return true;
  }

  // Most results are one of the operands, and finding that out allocates nothing.

  union(other: CharSet): CharSet {
    if (other.isSubsetOf(this)) return this;
    return this.isSubsetOf(other) ? other : this.combine(other, Keep.ONLY_THIS | Keep.ONLY_OTHER | Keep.BOTH);
  }

  intersect(other: CharSet): CharSet {
    if (this.isSubsetOf(other)) return this;
    return other.isSubsetOf(this) ? other : this.combine(other, Keep.BOTH);
  }

  minus(other: CharSet): CharSet {
    return this.overlaps(other) ? this.combine(other, Keep.ONLY_THIS) : this;
  }

  xor(other: CharSet): CharSet {
    return this.combine(other, Keep.ONLY_THIS | Keep.ONLY_OTHER);
  }

  overlaps(other: CharSet): boolean {
    const a = this.edges;
    const b = other.edges;
    for (let i = 0, j = 0; i < a.length && j < b.length;) {
      if (a[i + 1] <= b[j]) i += 2;
      else if (b[j + 1] <= a[i]) j += 2;
      else return true;
    }
    return false;
  }

  isSubsetOf(other: CharSet): boolean {
    if (this === other) return true;
    if (this.max > other.max) return false;
    const a = this.edges;
    const b = other.edges;
    for (let i = 0, j = 0; i < a.length; i += 2) {
      while (b[j + 1] < a[i + 1]) j += 2;
      if (b[j] > a[i]) return false;
    }
    return true;
  }

  private combine(other: CharSet, keep: number): CharSet {
    const a = this.edges;
    const b = other.edges;
    const edges: number[] = [];
    for (let i = 0, j = 0; i < a.length || j < b.length;) {
      const edge = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i] : b[j];
      if (i < a.length && a[i] === edge) i++;
      if (j < b.length && b[j] === edge) j++;
      const isKept = (keep >> ((i & 1) + 2 * (j & 1))) & 1;
      if (isKept !== (edges.length & 1)) edges.push(edge);
    }
    return new CharSet(edges);
  }
}

/** By halves, so that no range is copied more than a logarithmic number of times. */
function unite(sets: readonly CharSet[], start: number, end: number): CharSet {
  if (end - start === 1) return sets[start];
  const middle = (start + end) >> 1;
  return unite(sets, start, middle).union(unite(sets, middle, end));
}

/** The regions of a Venn diagram, as the bits of a truth table. */
const enum Keep {
  ONLY_THIS = 2,
  ONLY_OTHER = 4,
  BOTH = 8,
}

/** What `\w` matches. Unicode's word characters add none within ASCII. */
export const ASCII_WORD = new CharSet([0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b]);
