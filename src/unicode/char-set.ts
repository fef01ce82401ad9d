/** The first and the last of a run of characters. */
export type Range = readonly [first: number, last: number];

/** An immutable set of characters, code units or bytes. */
export class CharSet {
  static readonly EMPTY = /* @__PURE__ */ new CharSet([]);

  /** @param edges Ascending. Membership switches on at the first, off at the second, and so on. */
  constructor(readonly edges: readonly number[]) {}

  static range(first: number, last: number): CharSet {
    return first > last ? CharSet.EMPTY : new CharSet([first, last + 1]);
  }

  static of(...members: number[]): CharSet {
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
    const distinct = [...new Set(sets)];
    if (distinct.length > 2) return CharSet.fromRanges(distinct.flatMap((set) => set.ranges()));
    return (distinct.at(0) ?? CharSet.EMPTY).union(distinct.at(1) ?? CharSet.EMPTY);
  }

  get isEmpty(): boolean {
    return this.edges.length === 0;
  }

  get size(): number {
    return this.edges.reduce((size, edge, i) => (i % 2 ? size + edge : size - edge), 0);
  }

  get rangeCount(): number {
    return this.edges.length / 2;
  }

  /** The highest member, or -1. */
  get max(): number {
    return (this.edges.at(-1) ?? 0) - 1;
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
    for (const [first, last] of this.ranges()) for (let c = first; c <= last; c++) members.push(c);
    return members;
  }

  has(member: number): boolean {
    let [low, high] = [0, this.edges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edges[middle] <= member) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 1;
  }

  equals(other: CharSet): boolean {
    return this.edges.length === other.edges.length && this.edges.every((edge, i) => edge === other.edges[i]);
  }

  union(other: CharSet): CharSet {
    if (other.isEmpty || other === this) return this;
    return this.isEmpty ? other : this.combine(other, Keep.ONLY_THIS | Keep.ONLY_OTHER | Keep.BOTH);
  }

  intersect(other: CharSet): CharSet {
    if (this.isEmpty || other === this) return this;
    return this.combine(other, Keep.BOTH);
  }

  minus(other: CharSet): CharSet {
    return other.isEmpty ? this : this.combine(other, Keep.ONLY_THIS);
  }

  xor(other: CharSet): CharSet {
    return this.combine(other, Keep.ONLY_THIS | Keep.ONLY_OTHER);
  }

  overlaps(other: CharSet): boolean {
    return !this.intersect(other).isEmpty;
  }

  isSubsetOf(other: CharSet): boolean {
    return this.minus(other).isEmpty;
  }

  private combine(other: CharSet, keep: number): CharSet {
    const a = this.edges;
    const b = other.edges;
    const edges: number[] = [];
    for (let i = 0, j = 0; i < a.length || j < b.length;) {
      const edge = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i] : b[j];
      if (i < a.length && a[i] === edge) i++;
      if (j < b.length && b[j] === edge) j++;
      const isKept = (keep >> ((i % 2) + 2 * (j % 2))) & 1;
      if (isKept !== edges.length % 2) edges.push(edge);
    }
    return new CharSet(edges);
  }
}

/** The regions of a Venn diagram, as the bits of a truth table. */
const enum Keep {
  ONLY_THIS = 2,
  ONLY_OTHER = 4,
  BOTH = 8,
}

/** What `\w` matches. Unicode's word characters add none within ASCII. */
export const ASCII_WORD = new CharSet([0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b]);
