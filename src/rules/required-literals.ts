import { PatternFlag } from '../core/constants.js';
import { uses } from '../jit/analysis/walk.js';
import type { CharSet } from '../unicode/char-set.js';
import { decode } from '../jit/decode/decode.js';
import { EMPTY, type Node, type Repeat, type Tree } from '../jit/tree.js';
import type { Matcher } from '../search/matcher.js';
import { foldCharacter } from './alphabet.js';
import { type Clause, joined, rarest, type Requirement } from './requirement.js';

const MAX_CLAUSES = 8;
/** `[ab][cd]` is spelled in four ways. A run of characters ends before it has more spellings than this. */
const MAX_SPELLINGS = 8;
/** It also ends at this length, so that spelling it out costs a bounded multiple of the pattern. */
const MAX_RUN_LENGTH = 48;
const MAX_SET_SIZE = 6;
/** `a{1000}` is read as `aaaa`, a gap, and `a`. */
const MAX_COPIES = 4;

/** The literals that a match needs: for `^(?:get|put) /\w+\.php`, `get /` or `put /`, and `.php`. */
export function requirementOf({ program, callout }: Matcher): Requirement {
  // (*ACCEPT) makes all that follows it optional.
  if (program.facts.flags & PatternFlag.HASACCEPT) return [];
  let tree: Tree;
  try {
    tree = decode(program.code(), program.facts, program.prepared.directives);
  } catch {
    // A pattern too large for the JIT still runs on the interpreter.
    return [];
  }
  // A callout sees the attempts that fail.
  if (callout !== undefined && uses(tree, 'callout')) return [];
  return rarest(Reading.of(tree.root).finish(), MAX_CLAUSES);
}

/** Reads part of a pattern from left to right, and gathers its runs of known characters. */
class Reading {
  /** The spellings of the run so far. */
  private run = [''];
  /** Whether the run is all the text that has been read. */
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
        this.append(spellingsOf(node.set));
        break;
      case 'sequence':
        for (const item of node.items) this.read(item);
        break;
      case 'capture':
      case 'atomic':
      case 'behind':
      case 'scriptRun':
      case 'catchThen':
        this.read(node.body);
        break;
      case 'alternation':
        this.readBranches(node.branches);
        break;
      case 'conditional':
        this.readBranches([node.yes, node.no]);
        break;
      case 'repeat':
        if (node.min > 0) this.readRequiredRepeat(node);
        else if (node.max === 1) this.readBranches([node.body, EMPTY]);
        else this.endRun();
        break;
      case 'look':
        // It takes no text, so the run goes on, but what it sees is somewhere in the subject.
        if (!node.negated) for (const clause of Reading.of(node.body).finish()) this.clauses.push(clause);
        break;
      case 'anchor':
      case 'boundary':
      case 'keep':
      case 'mark':
      case 'verb':
      case 'callout':
      case 'scan':
        break;
      default:
        this.endRun();
    }
  }

  private readRequiredRepeat({ body, min, max }: Repeat): void {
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
    const spellingCount = readings.reduce(
      (sum, each) => sum + (each.isWhole ? each.run.length : Infinity),
      0,
    );
    if (spellingCount <= MAX_SPELLINGS) {
      this.append(joined(readings.map((each) => each.run)));
      return;
    }
    this.endRun();
    // Any one clause from each branch makes a clause: `ab.*cd|ef` needs `ab` or `ef`, and `cd` or `ef`.
    const best = readings.map((each) => rarest(each.finish(), 2));
    if (best.some((clauses) => clauses.length === 0)) return;
    this.clauses.push(joined(best.map(([first]) => first)));
    if (best.some((clauses) => clauses.length > 1)) {
      this.clauses.push(joined(best.map(([first, second = first]) => second)));
    }
  }

  /** @param spellings None if the text is unknown. */
  private append(spellings: readonly string[]): void {
    const count = this.run.length * spellings.length;
    if (count === 0 || count > MAX_SPELLINGS || this.run[0].length >= MAX_RUN_LENGTH) this.endRun();
    const { run } = this;
    if (spellings.length === 1) {
      for (let i = 0; i < run.length; i++) run[i] += spellings[0];
    } else if (spellings.length > 1) {
      this.run = joined(run.map((start) => spellings.map((rest) => start + rest)));
    }
  }

  private endRun(): void {
    if (!this.run.includes('')) this.clauses.push(this.run);
    this.run = [''];
    this.isWhole = false;
  }
}

/** The folded members of a small set, and none of a large one. */
function spellingsOf(set: CharSet): string[] {
  const { edges } = set;
  if (edges.length === 2 && edges[1] - edges[0] === 1) return [foldCharacter(edges[0])];
  const spellings: string[] = [];
  if (edges.length > 2 * MAX_SET_SIZE || set.size > MAX_SET_SIZE) return spellings;
  for (let i = 0; i < edges.length; i += 2) {
    for (let member = edges[i]; member < edges[i + 1]; member++) {
      const folded = foldCharacter(member);
      if (!spellings.includes(folded)) spellings.push(folded);
    }
  }
  return spellings;
}
