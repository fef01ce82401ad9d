import { lengthOf } from '../analysis/length.js';
import { ASCII_WORD } from '../../unicode/char-set.js';
import type { Anchor, Node, Repeat, SetNode } from '../tree.js';

/** Stands for the end of the subject, which is read like one more character. */
export const END = 129;
const MAX_THREADS = 32;

/** What is left to match, in order. */
export type Thread = readonly Node[];

/** Ends a thread that has passed over a condition: such a one can fail, but not prove a match. */
const DOUBT: Node = { kind: 'keep' };

const doubted = (thread: Thread): Thread => (thread.at(-1) === DOUBT ? thread : [...thread, DOUBT]);

/** What assertions can ask about the character before. */
export type Previous = 'nothing' | 'word' | 'other';

export const previousOf = (unit: number): Previous => (ASCII_WORD.has(unit) ? 'word' : 'other');

/** Takes threads over one character. Their order does not matter, as only the existence of a match is asked for. */
export class Step {
  readonly survivors: Thread[] = [];
  hasMatched = false;
  /** Some thread could not be followed. */
  isLost = false;
  private work = 0;

  /** @param unit An ASCII character, or `END`. */
  constructor(
    private readonly previous: Previous,
    private readonly unit: number,
  ) {}

  run(thread: Thread): void {
    const node = thread.at(0);
    if (node === undefined) this.hasMatched = true;
    else if (++this.work > 8 * MAX_THREADS || this.survivors.length > MAX_THREADS) this.isLost = true;
    else this.enter(node, thread.slice(1));
  }

  private enter(node: Node, rest: Thread): void {
    if (node.kind === 'set') {
      if (this.isIn(node)) this.survivors.push(rest);
    } else if (node.kind === 'sequence') {
      this.run([...node.items, ...rest]);
    } else if (node.kind === 'alternation') {
      for (const branch of node.branches) this.run([branch, ...rest]);
    } else if (node.kind === 'capture') {
      this.run([node.body, ...rest]);
    } else if (node.kind === 'atomic') {
      this.run(doubted([node.body, ...rest]));
    } else if (node.kind === 'look') {
      this.run(doubted(rest));
    } else if (node.kind === 'repeat') {
      this.repeat(node, rest);
    } else if (node.kind === 'anchor') {
      this.anchor(node, rest);
    } else if (node.kind === 'boundary') {
      const isBoundary = (this.previous === 'word') !== ASCII_WORD.has(this.unit);
      if (isBoundary !== node.negated) this.run(rest);
    } else {
      this.isLost = true;
    }
  }

  private isIn({ set }: SetNode): boolean {
    return this.unit !== END && set.has(this.unit);
  }

  private repeat(node: Repeat, rest: Thread): void {
    const { body, min, max, mode } = node;
    if (lengthOf(body).min === 0) {
      this.isLost = true;
    } else if (mode === 'possessive' && body.kind !== 'set') {
      this.repeat({ ...node, mode: 'greedy' }, doubted(rest));
    } else {
      const mustTake = mode === 'possessive' && max > 0 && body.kind === 'set' && this.isIn(body);
      if (max > 0) this.run([body, { ...node, min: Math.max(0, min - 1), max: max - 1 }, ...rest]);
      if (min === 0 && !mustTake) this.run(rest);
    }
  }

  /** Whether `$` holds before a newline can depend on what comes after that. */
  private anchor({ at, newline }: Anchor, rest: Thread): void {
    if (at === 'start') {
      if (this.previous === 'nothing') this.run(rest);
    } else if (at === 'searchStart' || at === 'lineStart') {
      this.isLost = true;
    } else if (this.unit === END) {
      this.run(rest);
    } else if (at !== 'end' && (newline.pair || newline.single.has(this.unit))) {
      this.isLost = true;
    }
  }
}
