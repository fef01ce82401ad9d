// Whether an anchored pattern matches is often plain from a subject's first few characters: `^\s*#`, `^/api/`.
// This reads those from the string itself, which is cheaper than copying it. What it cannot follow, it leaves open.
import { lengthOfText, unitOfText } from '../../core/text.js';
import { contains } from '../analysis/walk.js';
import type { Node } from '../tree.js';
import { Payoff, SEARCH_COST } from './payoff.js';
import { END, type Previous, previousOf, Step, type Thread } from './prefix-step.js';

export const enum Verdict {
  OPEN = 1,
  MATCHES,
  FAILS,
}

/** The columns of the table are the ASCII characters, one for all others, and `END`. */
const BEYOND_ASCII = 128;
const COLUMNS = END + 1;
const MAX_STATES = 48;

/** An entry of the table is this, a verdict, or where the row of the next state begins. */
const UNBUILT = 0;
const START = Verdict.FAILS + 1;

const READ_COST = 2;
const MAX_READ = SEARCH_COST / READ_COST;

interface State {
  readonly threads: readonly Thread[];
  readonly previous: Previous;
}

/** A deterministic automaton, built as far as subjects lead. */
export class PrefixAutomaton {
  private readonly table = new Uint16Array(START + MAX_STATES * COLUMNS);
  private readonly states: State[];
  private readonly rows = new Map<string, number>();
  private readonly nodeIds = new Map<Node, number>();
  private readonly hasBoundaries: boolean;
  private readonly payoff = new Payoff();

  constructor(root: Node) {
    this.states = [{ threads: [[root]], previous: 'nothing' }];
    this.hasBoundaries = contains(root, 'boundary');
  }

  /** @param asksOnlyIf Whether the caller is content to know that there is a match. */
  judge(text: string, asksOnlyIf: boolean): Verdict {
    const { table, payoff } = this;
    if (payoff.isPaused()) return Verdict.OPEN;
    const length = lengthOfText(text);
    const limit = Math.min(length, MAX_READ);
    let entry = START;
    let at = 0;
    let read = 0;
    while (entry >= START && read < limit)
      entry = table[(at = entry + Math.min(unitOfText(text, read++), BEYOND_ASCII))];
    if (entry >= START) entry = read === length ? table[(at = entry + END)] : Verdict.OPEN;
    if (entry === UNBUILT) return this.extend(at, text, asksOnlyIf);

    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- no other entry is left
    const verdict: Verdict = entry;
    const hasSpared = verdict === Verdict.FAILS || (verdict === Verdict.MATCHES && asksOnlyIf);
    payoff.note((hasSpared ? SEARCH_COST : 0) - READ_COST * (read + 4));
    return verdict;
  }

  /** A call inside the loop over the characters would slow it down, so that starts again. */
  private extend(at: number, text: string, asksOnlyIf: boolean): Verdict {
    this.table[at] = this.follow(Math.floor((at - START) / COLUMNS), (at - START) % COLUMNS);
    return this.judge(text, asksOnlyIf);
  }

  private follow(state: number, column: number): number {
    if (column === BEYOND_ASCII) return Verdict.OPEN;
    const { threads, previous } = this.states[state];
    const step = new Step(previous, column);
    for (const thread of threads) step.run(thread);
    if (step.hasMatched) return Verdict.MATCHES;
    if (step.isLost) return Verdict.OPEN;
    if (step.survivors.length === 0) return Verdict.FAILS;
    if (step.survivors.some((thread) => thread.length === 0)) return Verdict.MATCHES;
    return this.rowOf({
      threads: step.survivors,
      previous: this.hasBoundaries ? previousOf(column) : 'other',
    });
  }

  private rowOf(state: State): number {
    const threads = state.threads.map((thread) => thread.map((node) => this.keyOf(node)).join());
    const key = [state.previous, ...threads].join(';');
    if (!this.rows.has(key) && this.states.length < MAX_STATES)
      this.rows.set(key, START + COLUMNS * (this.states.push(state) - 1));
    return this.rows.get(key) ?? Verdict.OPEN;
  }

  /** The rest of a repeat is a new node each time, so it is known by its parts. */
  private keyOf(node: Node): string {
    if (node.kind === 'repeat') return `${this.keyOf(node.body)}{${node.min} ${node.max} ${node.mode}}`;
    if (!this.nodeIds.has(node)) this.nodeIds.set(node, this.nodeIds.size);
    return String(this.nodeIds.get(node));
  }
}
