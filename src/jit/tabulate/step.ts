// Takes the threads of an attempt over one column, in the order in which backtracking would try them.
import { ASCII_WORD, type CharSet } from '../../unicode/char-set.js';
import { UNITS } from '../../unicode/ranges.js';
import { lengthOf } from '../analysis/length.js';
import { Column } from '../automaton.js';
import { type Anchor, type Boundary, FORWARD, type Look, type Node, type Repeat } from '../tree.js';

/** What is left to match, in order. */
export type Thread = readonly Node[];

/** What assertions can ask about the unit before. */
export const enum Previous {
  NOTHING,
  WORD,
  OTHER,
  UNKNOWN,
}

export class Step {
  readonly survivors: Thread[] = [];
  /** Whether a thread has ended before the column. Those after it no longer count. */
  hasMatched = false;
  /** Whether a thread that counts could not be followed. */
  isLost = false;

  constructor(
    private readonly previous: Previous,
    private readonly column: number,
    /** The nodes that it may still enter. */
    public budget: number,
  ) {}

  run(thread: Thread): void {
    if (this.hasMatched || this.isLost) return;
    if (thread.length === 0) this.hasMatched = true;
    else if (--this.budget < 0) this.isLost = true;
    else this.enter(thread[0], thread.slice(1));
  }

  private enter(node: Node, rest: Thread): void {
    switch (node.kind) {
      case 'set':
        if (this.decide(this.isIn(node.set))) this.survivors.push(rest);
        break;
      case 'sequence':
        this.run([...node.items, ...rest]);
        break;
      case 'alternation':
        for (const branch of node.branches) this.run([branch, ...rest]);
        break;
      case 'capture':
        this.run([node.body, ...rest]);
        break;
      case 'repeat':
        this.repeat(node, rest);
        break;
      default:
        if (this.decide(this.holds(node))) this.run(rest);
    }
  }

  private repeat(node: Repeat, rest: Thread): void {
    const { body, min, max, mode } = node;
    const again = [body, { ...node, min: Math.max(0, min - 1), max: max - 1 }, ...rest];
    if (max === 0) {
      this.run(rest);
    } else if (mode === 'possessive') {
      if (this.decide(body.kind === 'set' ? this.isIn(body.set) : undefined)) this.run(again);
      else if (min === 0) this.run(rest);
    } else if (lengthOf(body).min === 0) {
      this.isLost = true;
    } else {
      for (const thread of min > 0 ? [again] : mode === 'lazy' ? [rest, again] : [again, rest])
        this.run(thread);
    }
  }

  private decide(answer: boolean | undefined): boolean {
    this.isLost ||= answer === undefined;
    return answer === true;
  }

  // The answers below are undefined where the column does not tell.

  private isIn(set: CharSet): boolean | undefined {
    if (this.column !== Column.BEYOND_ASCII) return this.column !== Column.EDGE && set.has(this.column);
    if (set.max < Column.BEYOND_ASCII) return false;
    return UNITS.minus(set).max < Column.BEYOND_ASCII || undefined;
  }

  private holds(node: Node): boolean | undefined {
    if (node.kind === 'anchor') return this.isAt(node);
    if (node.kind === 'boundary') return this.isBoundary(node);
    return node.kind === 'look' ? this.sees(node) : undefined;
  }

  /** Whether `$` holds before a newline can depend on what comes after that. */
  private isAt({ at, newline }: Anchor): boolean | undefined {
    if (at === 'searchStart') return undefined;
    if (at === 'start') return this.previous === Previous.NOTHING;
    if (at === 'lineStart') return this.previous === Previous.NOTHING || undefined;
    if (at === 'end' || this.column === Column.EDGE) return this.column === Column.EDGE;
    const isNewline = this.isIn(newline.single);
    return at === 'lastLineEnd' && isNewline ? undefined : isNewline;
  }

  private isBoundary({ word, negated }: Boundary): boolean | undefined {
    const isWord = this.isIn(word);
    if (isWord === undefined || this.previous === Previous.UNKNOWN) return undefined;
    return ((this.previous === Previous.WORD) !== isWord) !== negated;
  }

  private sees({ body, direction, negated }: Look): boolean | undefined {
    const isSeen = direction === FORWARD && body.kind === 'set' ? this.isIn(body.set) : undefined;
    return isSeen === undefined ? undefined : isSeen !== negated;
  }
}

export function previousOf(column: number): Previous {
  if (column === Column.EDGE) return Previous.NOTHING;
  if (column === Column.BEYOND_ASCII) return Previous.UNKNOWN;
  return ASCII_WORD.has(column) ? Previous.WORD : Previous.OTHER;
}
