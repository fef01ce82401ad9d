import { ALPHABET_SIZE, learnSymbol, symbols, UNKNOWN_SYMBOL } from './alphabet.js';

const ROOT = 0;
const NONE = -1;

/** Scans spend their time near the root. Only those states get a row, so large sets need little memory. */
const MAX_ROWS = 4096;

/** Literals as a tree of symbols. A state's children are linked in a list, which 0 ends. */
class Trie {
  size = 1;
  readonly symbol: Uint8Array;
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;

  constructor(capacity: number) {
    this.symbol = new Uint8Array(capacity);
    this.firstChild = new Int32Array(capacity);
    this.nextSibling = new Int32Array(capacity);
  }

  /** The root, which is nobody's child, if there is none. */
  child(state: number, symbol: number): number {
    let child = this.firstChild[state];
    while (child !== ROOT && this.symbol[child] !== symbol) child = this.nextSibling[child];
    return child;
  }

  /** Gives the state in which the literal ends. */
  insert(literal: string): number {
    let state = ROOT;
    for (let i = 0; i < literal.length; i++) {
      const symbol = learnSymbol(literal.charCodeAt(i));
      let child = this.child(state, symbol);
      if (child === ROOT) {
        child = this.size++;
        this.symbol[child] = symbol;
        this.nextSibling[child] = this.firstChild[state];
        this.firstChild[state] = child;
      }
      state = child;
    }
    return state;
  }
}

/**
 * Finds which of many literals occur in a text, in one pass (Aho and Corasick's automaton). It ignores case,
 * and may take one rare character for another, so it can report too much but never too little.
 */
export class LiteralScanner {
  /** A number below `idLimit` for each literal. Those that the scanner cannot tell apart share one. */
  readonly ids: Int32Array;
  readonly idLimit: number;

  private readonly trie: Trie;
  /** For each state, that of its longest proper suffix. */
  private readonly fallback: Int32Array;
  /** For each state, the longest literal that ends there, or the root. A literal's id is its state. */
  private readonly ending: Int32Array;
  /** For each state, where its next states begin in `rows`, or `NONE`. */
  private readonly rowAt: Int32Array;
  private readonly rows: Int32Array;

  private state = ROOT;
  private readonly seen: Uint8Array;
  private seenIds: number[] = [];

  /** @param literals None is empty. */
  constructor(literals: readonly string[]) {
    const trie = new Trie(literals.reduce((sum, literal) => sum + literal.length, 1));
    this.trie = trie;
    this.ids = new Int32Array(literals.map((literal) => trie.insert(literal)));
    this.idLimit = trie.size;
    this.fallback = new Int32Array(trie.size);
    this.ending = new Int32Array(trie.size);
    this.rowAt = new Int32Array(trie.size).fill(NONE);
    this.rows = new Int32Array(Math.min(trie.size, MAX_ROWS) * ALPHABET_SIZE);
    this.seen = new Uint8Array(trie.size);
    for (const id of this.ids) this.ending[id] = id;
    this.linkStates();
  }

  /** The ids of the literals found since `reset`, each once. */
  get found(): readonly number[] {
    return this.seenIds;
  }

  hasFound(id: number): boolean {
    return this.seen[id] === 1;
  }

  reset(): void {
    for (const id of this.seenIds) this.seen[id] = 0;
    this.seenIds = [];
    this.state = ROOT;
  }

  /** Reads on, from where the last call stopped. */
  scan(text: string, start: number, end: number): void {
    const { ending, fallback, seen, seenIds, rowAt, rows } = this;
    let { state } = this;
    for (let at = start; at < end; at++) {
      const unit = text.charCodeAt(at);
      let symbol = symbols[unit];
      if (symbol === UNKNOWN_SYMBOL) symbol = learnSymbol(unit);
      const row = rowAt[state];
      state = row === NONE ? this.next(state, symbol) : rows[row + symbol];
      // The suffixes of a literal that has been seen were seen with it.
      for (let id = ending[state]; id !== ROOT && seen[id] === 0; id = ending[fallback[id]]) {
        seen[id] = 1;
        seenIds.push(id);
      }
    }
    this.state = state;
  }

  private next(from: number, symbol: number): number {
    let state = from;
    for (; this.rowAt[state] === NONE; state = this.fallback[state]) {
      const child = this.trie.child(state, symbol);
      if (child !== ROOT) return child;
    }
    return this.rows[this.rowAt[state] + symbol];
  }

  /** Goes breadth first, so that a state's fallback is complete before the state is reached. */
  private linkStates(): void {
    const { trie, fallback, ending } = this;
    const queue = new Int32Array(trie.size);
    for (let head = 0, tail = 1; head < tail; head++) {
      const state = queue[head];
      if (head < MAX_ROWS) this.fillRow(state, head * ALPHABET_SIZE);
      for (let child = trie.firstChild[state]; child !== ROOT; child = trie.nextSibling[child]) {
        if (state !== ROOT) fallback[child] = this.next(fallback[state], trie.symbol[child]);
        if (ending[child] === ROOT) ending[child] = ending[fallback[child]];
        queue[tail++] = child;
      }
    }
  }

  private fillRow(state: number, row: number): void {
    const { trie, rows, rowAt } = this;
    rowAt[state] = row;
    const inherited = rowAt[this.fallback[state]];
    rows.copyWithin(row, inherited, inherited + ALPHABET_SIZE);
    for (let child = trie.firstChild[state]; child !== ROOT; child = trie.nextSibling[child]) {
      rows[row + trie.symbol[child]] = child;
    }
  }
}
