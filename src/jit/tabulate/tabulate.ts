// Builds the automaton of an attempt, as far as a small table can follow it.
import { ASCII_WORD, type CharSet } from '../../unicode/char-set.js';
import { anywhere, uses } from '../analysis/walk.js';
import { type Automaton, Column, Stop } from '../automaton.js';
import type { Node, Tree } from '../tree.js';
import { Previous, previousOf, Step, type Thread } from './step.js';

const MOST_STATES = 48;
/** The nodes that all steps together may enter. */
const BUDGET = 10_000;

interface State {
  readonly threads: readonly Thread[];
  readonly previous: Previous;
}

export function tabulate(tree: Tree): Automaton {
  const signatures = signaturesOf(tree);
  const firstAlike = signatures.map((signature) => signatures.indexOf(signature));
  const states = new States(uses(tree, 'boundary'), uses(tree, 'anchor'));
  const table: number[] = [];
  const addRow = (entryFor: (column: number) => number): void => {
    const row = table.length;
    firstAlike.forEach((first, column) => table.push(first < column ? table[row + first] : entryFor(column)));
  };

  addRow((column) => states.rowAfter(column, [[tree.root]]));
  let budget = BUDGET;
  for (const { threads, previous } of states.all) {
    addRow((column) => {
      const step = new Step(previous, column, budget);
      for (const thread of threads) step.run(thread);
      ({ budget } = step);
      // In UTF mode such a unit may be half a character.
      const isLost = step.isLost || (tree.utf && column === Column.BEYOND_ASCII);
      return isLost ? Stop.LOST : states.rowAfter(column, step.survivors) + Number(step.hasMatched);
    });
  }
  return Uint16Array.from(table);
}

/** For each column a text, which is the same for those that the pattern cannot tell apart. */
function signaturesOf(tree: Tree): string[] {
  const sets = new Map<string, CharSet>();
  const add = (set: CharSet): unknown => sets.set(set.key, set);
  anywhere(tree, (node) => {
    if (node.kind === 'set') add(node.set);
    else if (node.kind === 'anchor') add(node.newline.single);
    else if (node.kind === 'boundary') add(ASCII_WORD);
    return false;
  });
  const signatures = Array<string>(Column.BEYOND_ASCII).fill('');
  [...sets.values()].forEach((set, index) => {
    for (const [first, last] of set.ranges())
      for (let unit = first; unit <= last && unit < Column.BEYOND_ASCII; unit++)
        signatures[unit] += `${index} `;
  });
  return [...signatures, 'beyond ASCII', 'edge'];
}

/** The states that have been reached, in the order of their rows. */
class States {
  readonly all: State[] = [];
  private readonly rows = new Map<string, number>();
  private readonly ids = new Map<Node, number>();

  constructor(
    private readonly mindsWords: boolean,
    private readonly mindsEdge: boolean,
  ) {}

  rowAfter(column: number, survivors: readonly Thread[]): number {
    if (survivors.length === 0) return Stop.DONE;
    const threads = new Map(
      survivors.map((thread) => [thread.map((node) => this.keyOf(node)).join(), thread]),
    );
    const previous =
      this.mindsWords || (this.mindsEdge && column === Column.EDGE) ? previousOf(column) : Previous.OTHER;
    const key = [previous, ...threads.keys()].join(';');
    if (!this.rows.has(key) && this.all.length < MOST_STATES)
      this.rows.set(key, Column.COUNT * this.all.push({ threads: [...threads.values()], previous }));
    return this.rows.get(key) ?? Stop.LOST;
  }

  /** The rest of a repeat is a new node each time, so it is known by its parts. */
  private keyOf(node: Node): string {
    if (node.kind === 'repeat') return `${this.keyOf(node.body)}{${node.min} ${node.max} ${node.mode}}`;
    if (!this.ids.has(node)) this.ids.set(node, this.ids.size);
    return String(this.ids.get(node));
  }
}
