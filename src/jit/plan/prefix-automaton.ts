// Whether an anchored pattern matches is often plain from a subject's first few characters: `^\s*#`, `^/api/`.
// This reads those from the string itself, which is cheaper than copying it. What it cannot follow, it leaves open.
import { lengthOf } from '../analysis/length.js';
import type { Node, Repeat } from '../tree.js';
import { Payoff } from './payoff.js';

export const enum Verdict {
  OPEN = 253,
  MATCHES,
  FAILS,
}

const ASCII = 128;
const UNBUILT = 0;
const MAX_STATES = 32;
const MAX_THREADS = 32;
/** Reading this many characters costs about as much as a search. */
const MAX_READ = 32;

/** What is left to match, in order. */
type Thread = readonly Node[];

/** A deterministic automaton, built as far as subjects lead. Its states are numbered from 1, after the start. */
export class PrefixAutomaton {
  private readonly transitions = new Uint8Array(MAX_STATES * ASCII);
  private readonly states: (readonly Thread[])[];
  private readonly numbers = new Map<string, number>();
  private readonly nodeIds = new Map<Node, number>();
  private readonly payoff = new Payoff();

  constructor(root: Node) {
    this.states = [[[root]]];
  }

  judge(text: string): Verdict {
    if (this.payoff.isPaused()) return Verdict.OPEN;
    const { transitions } = this;
    const length = Math.min(text.length, MAX_READ);
    let state = 0;
    let read = 0;
    while (read < length && state < Verdict.OPEN) {
      const unit = text.charCodeAt(read++);
      if (unit >= ASCII) break;
      const at = state * ASCII + unit;
      state = transitions[at] === UNBUILT ? (transitions[at] = this.follow(state, unit)) : transitions[at];
    }
    const isDecided = state > Verdict.OPEN;
    this.payoff.note(1 + (read >> 2), isDecided);
    return state === Verdict.MATCHES ? state : isDecided ? Verdict.FAILS : Verdict.OPEN;
  }

  private follow(state: number, unit: number): number {
    const step = new Step(unit, state === 0);
    for (const thread of this.states[state]) step.run(thread);
    if (step.hasMatched) return Verdict.MATCHES;
    if (step.isLost) return Verdict.OPEN;
    if (step.survivors.length === 0) return Verdict.FAILS;
    if (step.survivors.some((thread) => thread.length === 0)) return Verdict.MATCHES;

    const key = step.survivors.map((thread) => thread.map((node) => this.keyOf(node)).join()).join(';');
    if (!this.numbers.has(key) && this.states.length < MAX_STATES)
      this.numbers.set(key, this.states.push(step.survivors) - 1);
    return this.numbers.get(key) ?? Verdict.OPEN;
  }

  /** The rest of a repeat is a new node each time, so it is known by its parts. */
  private keyOf(node: Node): string {
    if (node.kind === 'repeat') return `${this.keyOf(node.body)}{${node.min} ${node.max} ${node.mode}}`;
    if (!this.nodeIds.has(node)) this.nodeIds.set(node, this.nodeIds.size);
    return String(this.nodeIds.get(node));
  }
}

/** Takes threads over one character. Their order does not matter, as only the existence of a match is asked for. */
class Step {
  readonly survivors: Thread[] = [];
  hasMatched = false;
  /** Some thread could not be followed. */
  isLost = false;
  private work = 0;

  constructor(
    private readonly unit: number,
    private readonly isAtStart: boolean,
  ) {}

  run(thread: Thread): void {
    const node = thread.at(0);
    if (node === undefined) this.hasMatched = true;
    else if (++this.work > 8 * MAX_THREADS || this.survivors.length > MAX_THREADS) this.isLost = true;
    else this.enter(node, thread.slice(1));
  }

  private enter(node: Node, rest: Thread): void {
    if (node.kind === 'set') {
      if (node.set.has(this.unit)) this.survivors.push(rest);
    } else if (node.kind === 'sequence') {
      this.run([...node.items, ...rest]);
    } else if (node.kind === 'alternation') {
      for (const branch of node.branches) this.run([branch, ...rest]);
    } else if (node.kind === 'capture') {
      this.run([node.body, ...rest]);
    } else if (node.kind === 'repeat') {
      this.repeat(node, rest);
    } else if (node.kind === 'anchor' && node.at === 'start') {
      if (this.isAtStart) this.run(rest);
    } else {
      this.isLost = true;
    }
  }

  private repeat(node: Repeat, rest: Thread): void {
    const { body, min, max, mode } = node;
    if (lengthOf(body).min === 0 || (mode === 'possessive' && body.kind !== 'set')) {
      this.isLost = true;
      return;
    }
    const mustTake = mode === 'possessive' && max > 0 && body.kind === 'set' && body.set.has(this.unit);
    if (max > 0) this.run([body, { ...node, min: Math.max(0, min - 1), max: max - 1 }, ...rest]);
    if (min === 0 && !mustTake) this.run(rest);
  }
}
