import { core } from '../../core/core.js';
import { withBlock } from '../../core/memory.js';
import { COPIER_STRIDE } from '../../core/string-builtins.js';
import { writeBytes, writeUnits } from '../../core/strings.js';
import type { Subject } from '../../search/subject.js';
import { ALPHABET_SIZE, learnSymbol, symbols, UNKNOWN_SYMBOL } from './alphabet.js';
import { ROOT, Trie } from './trie.js';
import { inSteps, type Work } from './work.js';

/** Scans spend their time near the root. Only those states get a row, so large sets need little memory. */
const MAX_ROWS = 8192;
const LINK_COST = 100;
const NO_ENDS: readonly number[] = [];

/**
 * Finds which of many literals occur in a text, in one pass (Aho and Corasick's automaton). It ignores case,
 * and may take one rare character for another, so it can report too much but never too little.
 */
export class LiteralScanner {
  /** For each literal, its state. Those that the scanner cannot tell apart share one. */
  readonly ids: Int32Array;
  readonly idLimit: number;
  /** The ids of the literals found since `reset`, each once, up to `foundCount`. */
  readonly found: Int32Array;
  foundCount = 0;

  /** For each state, that of its longest proper suffix. */
  private readonly fallback: Int32Array;
  /** For each state, the id of the longest literal that ends there, or the root. */
  private readonly ending: Int32Array;
  /** For each of the first states, the next state after each symbol. */
  private readonly rows: Int32Array;
  private readonly seen: Uint8Array;
  private readonly isWatched: Uint8Array;
  private readonly ends: (number[] | undefined)[];
  private mostEnds = 0;
  private state = ROOT;

  /** @param literals None is empty. */
  static *build(literals: readonly string[]): Work<LiteralScanner> {
    const trie = new Trie(literals);
    yield* trie.grow();
    const scanner = new LiteralScanner(trie);
    yield* inSteps(trie.size, LINK_COST, (start, end) => {
      for (let state = start; state < end; state++) scanner.link(state);
    });
    return scanner;
  }

  private constructor(private readonly trie: Trie) {
    const { size, ends } = trie;
    this.ids = ends;
    this.idLimit = size;
    this.found = new Int32Array(ends.length);
    this.fallback = new Int32Array(size);
    this.ending = new Int32Array(size);
    this.rows = new Int32Array(Math.min(size, MAX_ROWS) * ALPHABET_SIZE);
    this.seen = new Uint8Array(size);
    this.isWatched = new Uint8Array(size);
    this.ends = new Array<undefined>(size).fill(undefined);
    for (const id of ends) this.ending[id] = id;
  }

  hasFound(id: number): boolean {
    return this.seen[id] === 1;
  }

  /** Has `scan` note where the literals of an id end. */
  watch(id: number): void {
    this.isWatched[id] = 1;
  }

  /** Where a watched literal ends, in order, unless it was found more often than `reset` allowed. */
  endsOf(id: number): readonly number[] | undefined {
    const ends = this.ends[id] ?? NO_ENDS;
    return ends.length > this.mostEnds ? undefined : ends;
  }

  /** @param mostEnds How many places to note for each watched literal. */
  reset(mostEnds = 0): void {
    for (let i = 0; i < this.foundCount; i++) {
      this.seen[this.found[i]] = 0;
      if (this.mostEnds > 0) this.ends[this.found[i]] = undefined;
    }
    this.foundCount = 0;
    this.mostEnds = mostEnds;
    this.state = ROOT;
  }

  /** Reads on, from where the last call stopped. */
  scan(subject: Subject, start: number, end: number): void {
    // A copy is read faster than a string is, most of all one that is a slice of another.
    withBlock(2 * (end - start + COPIER_STRIDE), (copy) => {
      if (typeof subject === 'string') writeUnits(subject, start, end, copy);
      else writeBytes(subject.array, start, end, copy, false);
      this.scanCopy(copy >> 1, start, end);
    });
  }

  /** @param first Where the unit at `start` is among the core's. */
  private scanCopy(first: number, start: number, end: number): void {
    const { units } = core();
    const shift = first - start;
    const { ending, rows, seen } = this;
    const notesEnds = this.mostEnds > 0;
    const symbolOf = symbols;
    let { state } = this;
    for (let at = start; at < end; at++) {
      const unit = units[shift + at];
      let symbol = symbolOf[unit];
      if (symbol === UNKNOWN_SYMBOL) symbol = learnSymbol(unit);
      state = state < MAX_ROWS ? rows[state * ALPHABET_SIZE + symbol] : this.next(state, symbol);
      const id = ending[state];
      // The suffixes of a literal that has been seen were seen with it.
      if (id !== ROOT && (notesEnds || seen[id] === 0)) this.note(id, at + 1);
    }
    this.state = state;
  }

  /** Notes a literal and its suffixes. */
  private note(longest: number, end: number): void {
    const { seen, mostEnds } = this;
    for (let id = longest; id !== ROOT; id = this.ending[this.fallback[id]]) {
      if (seen[id] === 0) {
        seen[id] = 1;
        this.found[this.foundCount++] = id;
      } else if (mostEnds === 0) return;
      if (mostEnds === 0 || this.isWatched[id] === 0) continue;
      const ends = this.ends[id];
      if (ends === undefined) this.ends[id] = [end];
      else if (ends.length <= mostEnds) ends.push(end);
    }
  }

  private next(from: number, symbol: number): number {
    let state = from;
    for (; state >= MAX_ROWS; state = this.fallback[state]) {
      const child = this.trie.child(state, symbol);
      if (child !== ROOT) return child;
    }
    return this.rows[state * ALPHABET_SIZE + symbol];
  }

  /** Fills in a state's row, and its children's fallbacks. All that this reads is of a lesser depth. */
  private link(state: number): void {
    const { trie, rows, fallback, ending } = this;
    const row = state * ALPHABET_SIZE;
    const inherited = fallback[state] * ALPHABET_SIZE;
    if (state < MAX_ROWS) rows.copyWithin(row, inherited, inherited + ALPHABET_SIZE);
    for (let child = trie.firstChild[state]; child !== ROOT; child = trie.nextSibling[child]) {
      const symbol = trie.symbol[child];
      if (state < MAX_ROWS) rows[row + symbol] = child;
      if (state !== ROOT) fallback[child] = this.next(fallback[state], symbol);
      if (ending[child] === ROOT) ending[child] = ending[fallback[child]];
    }
  }
}
