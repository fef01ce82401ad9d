import { learnSymbol } from './alphabet.js';
import { inSteps, type Work } from './work.js';

const STATE_COST = 60;

/** The state of the empty string. As it is nobody's child, it also stands for "none". */
export const ROOT = 0;

/** Literals as a tree of symbols. States are numbered in order of depth, and children are linked in a list. */
export class Trie {
  size = 1;
  /** For each state, the symbol that leads to it. */
  readonly symbol: Uint8Array;
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  /** For each literal, the state in which it ends. */
  readonly ends: Int32Array;

  /** @param literals None is empty. */
  constructor(private readonly literals: readonly string[]) {
    const capacity = literals.reduce((sum, literal) => sum + literal.length, 1);
    this.symbol = new Uint8Array(capacity);
    this.firstChild = new Int32Array(capacity);
    this.nextSibling = new Int32Array(capacity);
    this.ends = new Int32Array(literals.length);
  }

  *grow(): Work {
    const { literals, ends } = this;
    const unfinished = Int32Array.from(literals.keys());
    for (let depth = 0, count = literals.length; count > 0; depth++) {
      let kept = 0;
      yield* inSteps(count, STATE_COST, (start, end) => {
        for (let i = start; i < end; i++) {
          const index = unfinished[i];
          ends[index] = this.extend(ends[index], learnSymbol(literals[index].charCodeAt(depth)));
          if (literals[index].length > depth + 1) unfinished[kept++] = index;
        }
      });
      count = kept;
    }
  }

  child(state: number, symbol: number): number {
    let child = this.firstChild[state];
    while (child !== ROOT && this.symbol[child] !== symbol) child = this.nextSibling[child];
    return child;
  }

  private extend(state: number, symbol: number): number {
    const existing = this.child(state, symbol);
    if (existing !== ROOT) return existing;
    const child = this.size++;
    this.symbol[child] = symbol;
    this.nextSibling[child] = this.firstChild[state];
    this.firstChild[state] = child;
    return child;
  }
}
