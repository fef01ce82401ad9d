import { mapNodes } from '../analysis/walk.js';
import { alternation, itemsOf, type Node, repeat, type Repeat, sequence } from '../tree.js';
import { normalizeForUtf } from '../utf16.js';
import { bottomUp } from './pass.js';

/** A fixed count is written out up to this many characters, so that they are tested at constant offsets. */
const UNROLLED_LENGTH = 8;

/** Removes structure that says nothing: `a|b|cd` → `[ab]|cd`, `a{2}a*` → `a{2,}`, `(?:ab){2}` → `abab`. */
export const simplify = bottomUp((node) => {
  switch (node.kind) {
    case 'sequence': {
      const items = mapNodes(mergeNeighbours(node.items, mergeRuns), unroll);
      return items === node.items ? node : sequence(items);
    }
    case 'alternation': {
      const branches = mergeNeighbours(flattened(node.branches), mergeSets);
      return branches === node.branches ? node : alternation(branches);
    }
    case 'repeat':
      return node.body.kind !== 'set'
        ? unroll(node)
        : node.ecmascript
          ? { ...node, ecmascript: false }
          : node;
    case 'atomic':
      if (isRun(node.body) && node.body.mode !== 'lazy') return { ...node.body, mode: 'possessive' };
      return itemsOf(node.body).every(({ kind }) => kind === 'set') ? node.body : node;
    default:
      return node;
  }
});

function flattened(branches: readonly Node[]): readonly Node[] {
  if (!branches.some(({ kind }) => kind === 'alternation')) return branches;
  return branches.flatMap((branch) => (branch.kind === 'alternation' ? branch.branches : [branch]));
}

/** The same array if none merge. */
function mergeNeighbours(
  nodes: readonly Node[],
  merge: (a: Node, b: Node) => Node | undefined,
): readonly Node[] {
  let merged: Node[] | undefined;
  for (let i = 1; i < nodes.length; i++) {
    const both = merge(merged ? merged[merged.length - 1] : nodes[i - 1], nodes[i]);
    if (both) (merged ??= nodes.slice(0, i))[merged.length - 1] = both;
    else merged?.push(nodes[i]);
  }
  return merged ?? nodes;
}

function mergeSets(a: Node, b: Node): Node | undefined {
  if (a.kind !== 'set' || b.kind !== 'set') return undefined;
  const set = a.set.union(b.set);
  return { kind: 'set', set: set.max > 0xffff ? normalizeForUtf(set) : set };
}

function isRun(node: Node): node is Repeat & { body: { kind: 'set' } } {
  return node.kind === 'repeat' && node.body.kind === 'set';
}

/** Two runs of one set try the same ends in the same order as one, unless they pull in different ways. */
function mergeRuns(a: Node, b: Node): Node | undefined {
  if (!isRun(a) || !isRun(b) || !a.body.set.equals(b.body.set)) return undefined;
  const modes = new Set([a, b].filter(({ min, max }) => min < max).map(({ mode }) => mode));
  const [mode = 'greedy'] = modes;
  // A possessive run takes what its neighbour needs: `a++a{2}` never matches.
  if (modes.size > 1 || mode === 'possessive') return undefined;
  return repeat(a.body, a.min + b.min, a.max + b.max, mode);
}

function unroll(node: Node): Node {
  if (node.kind !== 'repeat' || node.min !== node.max) return node;
  const items = itemsOf(node.body);
  if (node.min * items.length > UNROLLED_LENGTH || !items.every(({ kind }) => kind === 'set')) return node;
  return items.length === 0 ? node.body : sequence(Array<Node>(node.min).fill(node.body));
}
