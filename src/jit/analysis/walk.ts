import { alternation, type Look, type Node, sequence, type Tree } from '../tree.js';

const NONE: readonly Node[] = [];

/** A call has no children: its subroutine is a tree of its own. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'set':
      return NONE;
    case 'sequence':
      return node.items;
    case 'alternation':
      return node.branches;
    case 'words':
      return [node.outline];
    case 'conditional':
      return node.condition.kind === 'look' ? [node.condition, node.yes, node.no] : [node.yes, node.no];
    default:
      return 'body' in node ? [node.body] : NONE;
  }
}

/**
 * `node` with each child rewritten. A condition stays an assertion, and a word list stays as it is. If no child
 * changes it is the same node, so that what is known of it stays known.
 */
export function mapChildren(node: Node, rewrite: (child: Node) => Node): Node {
  switch (node.kind) {
    case 'set':
      return node;
    case 'sequence': {
      const items = mapNodes(node.items, rewrite);
      return items === node.items ? node : sequence(items);
    }
    case 'alternation': {
      const branches = mapNodes(node.branches, rewrite);
      return branches === node.branches ? node : alternation(branches);
    }
    case 'conditional': {
      const condition = node.condition.kind === 'look' ? (rewrite(node.condition) as Look) : node.condition;
      return { ...node, condition, yes: rewrite(node.yes), no: rewrite(node.no) };
    }
    default: {
      if (!('body' in node)) return node;
      const body = rewrite(node.body);
      return body === node.body ? node : { ...node, body };
    }
  }
}

/** The same array if no node changes. */
export function mapNodes(
  nodes: readonly Node[],
  rewrite: (node: Node, index: number) => Node,
): readonly Node[] {
  let changed: Node[] | undefined;
  for (let i = 0; i < nodes.length; i++) {
    const node = rewrite(nodes[i], i);
    if (node !== nodes[i]) (changed ??= nodes.slice())[i] = node;
  }
  return changed ?? nodes;
}

export function some(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) if (some(children[i], test)) return true;
  return false;
}

const holders = new Map<Node['kind'], (node: Node) => boolean>();

/** Each node around an inner one may ask this, so the answers are remembered. */
export function contains(node: Node, kind: Node['kind']): boolean {
  let holds = holders.get(kind);
  if (holds === undefined) {
    holds = cached(
      (each) => each.kind === kind || childrenOf(each).some((child) => contains(child, kind)),
      false,
    );
    holders.set(kind, holds);
  }
  return holds(node);
}

/** Like `some`, for the pattern and all its subroutines. */
export function anywhere({ root, subroutines }: Tree, test: (node: Node) => boolean): boolean {
  return some(root, test) || subroutines.some(({ body }) => some(body, test));
}

/** The kinds of node that a pattern may lack. */
type Feature = Exclude<Node['kind'], 'set' | 'sequence'>;

/** A pattern is asked many times what it uses, and is walked once. */
const inventories = new WeakMap<Tree, ReadonlyMap<Node['kind'], readonly Node[]>>();

function takeInventory(tree: Tree): Map<Node['kind'], Node[]> {
  const inventory = new Map<Node['kind'], Node[]>();
  anywhere(tree, (node) => {
    if (node.kind === 'set' || node.kind === 'sequence') return false;
    if (inventory.get(node.kind)?.push(node) === undefined) inventory.set(node.kind, [node]);
    return false;
  });
  return inventory;
}

function inventoryOf(tree: Tree): ReadonlyMap<Node['kind'], readonly Node[]> {
  let inventory = inventories.get(tree);
  if (inventory === undefined) inventories.set(tree, (inventory = takeInventory(tree)));
  return inventory;
}

/** All the nodes of a kind, in the pattern and its subroutines. */
export function nodesOf<Kind extends Feature>(tree: Tree, kind: Kind): readonly (Node & { kind: Kind })[] {
  return (inventoryOf(tree).get(kind) ?? NONE) as readonly (Node & { kind: Kind })[];
}

export function uses(tree: Tree, ...kinds: Feature[]): boolean {
  const inventory = inventoryOf(tree);
  for (let i = 0; i < kinds.length; i++) if (inventory.has(kinds[i])) return true;
  return false;
}

const MANY_PARTS = 64;

/** Whether a pattern has so many groups and choices that compiling it takes long, and each of them matters little. */
export function isLarge(tree: Tree): boolean {
  return (
    nodesOf(tree, 'capture').length + nodesOf(tree, 'alternation').length + nodesOf(tree, 'repeat').length >
    MANY_PARTS
  );
}

/** Whether the pattern reads its own captures. */
export function readsCaptures(tree: Tree): boolean {
  return (
    uses(tree, 'reference', 'scan', 'callout') ||
    nodesOf(tree, 'conditional').some(({ condition }) => condition.kind === 'isSet')
  );
}

/** The analysis of any other node is soon that of one of these, or of a set. */
function isWorthRemembering({ kind }: Node): boolean {
  return kind === 'sequence' || kind === 'alternation' || kind === 'conditional' || kind === 'call';
}

const DEEPEST_CALL = 100;
/** The analyses in progress, one inside another. */
let depth = 0;

/** Whether an analysis may go on into a subroutine. A chain of them can be of any length, and analyses recurse. */
export function mayFollowCall(): boolean {
  return depth < DEEPEST_CALL;
}

/** Remembers an analysis of nodes. While it is in progress, as through recursion, it gives `unknown`. */
export function cached<Result>(analyse: (node: Node) => Result, unknown: Result): (node: Node) => Result {
  const results = new WeakMap<Node, Result>();
  return (node) => {
    if (!isWorthRemembering(node)) return analyse(node);
    let result = results.get(node);
    if (result !== undefined) return result;
    results.set(node, unknown);
    depth++;
    try {
      results.set(node, (result = analyse(node)));
      return result;
    } finally {
      depth--;
      if (result === undefined) results.delete(node);
    }
  };
}
