import { contains, uses } from '../jit/analysis/walk.js';
import type { CharSet } from '../jit/char-set.js';
import { decode } from '../jit/decode/decode.js';
import { EMPTY, type Node, type Repeat, type Tree } from '../jit/tree.js';
import type { Matcher } from '../runtime/matcher.js';
import { foldCharacter } from './alphabet.js';
import { type Clause, rarest, type Requirement } from './requirement.js';

const MAX_CLAUSES = 8;
/** `[ab][cd]` is spelled in four ways. A run of characters ends before it has more spellings than this. */
const MAX_SPELLINGS = 8;
/** It also ends at this length, so that spelling it out costs a bounded multiple of the pattern. */
const MAX_RUN_LENGTH = 48;
const MAX_SET_SIZE = 6;
/** `a{1000}` is read as `aaaa`, a gap, and `a`. */
const MAX_COPIES = 4;

/** The literals without which a rule cannot match: for `^(?:get|put) /\w+\.php`, `get /` or `put /`, and `.php`. */
export function requirementOf({ program, callout }: Matcher): Requirement {
  let tree: Tree;
  try {
    tree = decode(program.code(), program.facts, program.prepared.directives);
  } catch {
    // A pattern too large for the JIT still runs on the interpreter.
    return [];
  }
  // (*ACCEPT) makes all that follows it optional, and a callout sees the attempts that fail.
  if (contains(tree.root, 'accept') || (callout !== undefined && uses(tree, 'callout'))) return [];
  return rarest(Reading.of(tree.root).finish(), MAX_CLAUSES);
}

/** Reads part of a pattern from left to right, and gathers its runs of known characters. */
class Reading {
  /** The spellings of the run so far. */
  private run = [''];
  /** Whether the run is all that has been read. */
  private isWhole = true;
  private readonly clauses: Clause[] = [];

  static of(node: Node): Reading {
    const reading = new Reading();
    reading.read(node);
    return reading;
  }

  finish(): Requirement {
    this.endRun();
    return this.clauses;
  }

  private read(node: Node): void {
    switch (node.kind) {
      case 'set':
        return this.readSet(node.set);
      case 'sequence':
        for (const item of node.items) this.read(item);
        return;
      case 'capture':
      case 'atomic':
      case 'behind':
      case 'scriptRun':
      case 'catchThen':
        return this.read(node.body);
      case 'alternation':
      case 'words':
        return this.readBranches(node.branches);
      case 'conditional':
        return this.readBranches([node.yes, node.no]);
      case 'repeat':
        return this.readRepeat(node);
      case 'look':
        // It takes no text, so the run goes on, but what it sees is somewhere in the subject.
        if (!node.negated) this.require(Reading.of(node.body).finish());
        return;
      case 'anchor':
      case 'boundary':
      case 'keep':
      case 'mark':
      case 'verb':
      case 'callout':
      case 'scan':
        return;
      default:
        return this.endRun();
    }
  }

  private readSet(set: CharSet): void {
    const { edges } = set;
    if (edges.length === 2 && edges[1] - edges[0] === 1) return this.append(foldCharacter(edges[0]));
    if (set.isEmpty || set.size > MAX_SET_SIZE) return this.endRun();
    const spellings: string[] = [];
    for (let i = 0; i < edges.length; i += 2) {
      for (let member = edges[i]; member < edges[i + 1]; member++) {
        const folded = foldCharacter(member);
        if (!spellings.includes(folded)) spellings.push(folded);
      }
    }
    this.appendOneOf(spellings);
  }

  private readRepeat({ body, min, max }: Repeat): void {
    if (min === 0) return max === 1 ? this.readBranches([body, EMPTY]) : this.endRun();
    // A group is read once, or nested repeats would take exponential time.
    const copies = body.kind === 'set' ? Math.min(min, MAX_COPIES) : 1;
    for (let i = 0; i < copies; i++) this.read(body);
    if (copies === max) return;
    this.endRun();
    // The last iteration is next to what follows: `ab+c` needs `ab` and `bc`.
    if (body.kind === 'set') this.read(body);
  }

  private readBranches(branches: readonly Node[]): void {
    const readings = branches.map((branch) => Reading.of(branch));
    if (readings.length <= MAX_SPELLINGS && readings.every((each) => each.isWhole)) {
      const spellings = readings.flatMap((each) => each.run);
      if (spellings.length <= MAX_SPELLINGS) return this.appendOneOf(spellings);
    }
    this.endRun();
    const best = readings.map((each) => rarest(each.finish(), 1).at(0));
    if (best.every((clause) => clause !== undefined)) this.clauses.push(best.flat());
  }

  private require(clauses: Requirement): void {
    for (const clause of clauses) this.clauses.push(clause);
  }

  private append(text: string): void {
    if (this.run[0].length >= MAX_RUN_LENGTH) this.endRun();
    const { run } = this;
    for (let i = 0; i < run.length; i++) run[i] += text;
  }

  private appendOneOf(spellings: readonly string[]): void {
    if (spellings.length === 1) return this.append(spellings[0]);
    if (this.run.length * spellings.length > MAX_SPELLINGS) this.endRun();
    const longer = [];
    for (const start of this.run) for (const rest of spellings) longer.push(start + rest);
    this.run = longer;
  }

  private endRun(): void {
    if (!this.run.includes('')) this.clauses.push(this.run);
    this.run = [''];
    this.isWhole = false;
  }
}
