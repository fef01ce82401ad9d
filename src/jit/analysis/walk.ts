import { alternation, type Look, type Node, sequence, type Tree } from '../tree.js';

/** A call has no children: its subroutine is a tree of its own. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'sequence':
      return node.items;
    case 'alternation':
      return node.branches;
    case 'words':
      return [node.outline];
    case 'conditional':
      return node.condition.kind === 'look' ? [node.condition, node.yes, node.no] : [node.yes, node.no];
    default:
      return 'body' in node ? [node.body] : [];
  }
}

/** A copy of `node` with each child rewritten. A condition stays an assertion, and a word list stays as it is. */
export function mapChildren(node: Node, rewrite: (child: Node) => Node): Node {
  switch (node.kind) {
    case 'sequence':
      return sequence(node.items.map((item) => rewrite(item)));
    case 'alternation':
      return alternation(node.branches.map((branch) => rewrite(branch)));
    case 'conditional': {
      const condition = node.condition.kind === 'look' ? (rewrite(node.condition) as Look) : node.condition;
      return { ...node, condition, yes: rewrite(node.yes), no: rewrite(node.no) };
    }
    default:
      return 'body' in node ? { ...node, body: rewrite(node.body) } : node;
  }
}

export function some(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => some(child, test));
}

export function contains(node: Node, ...kinds: Node['kind'][]): boolean {
  return some(node, ({ kind }) => kinds.includes(kind));
}

/** Like `some`, for the pattern and all its subroutines. */
export function anywhere({ root, subroutines }: Tree, test: (node: Node) => boolean): boolean {
  return some(root, test) || subroutines.some(({ body }) => some(body, test));
}

export function uses(tree: Tree, ...kinds: Node['kind'][]): boolean {
  return anywhere(tree, ({ kind }) => kinds.includes(kind));
}

/** Whether the pattern reads its own captures. */
export function readsCaptures(tree: Tree): boolean {
  return anywhere(
    tree,
    (node) =>
      node.kind === 'reference' ||
      node.kind === 'scan' ||
      node.kind === 'callout' ||
      (node.kind === 'conditional' && node.condition.kind === 'isSet'),
  );
}

/** Remembers an analysis for each node. While it is in progress, as through recursion, it gives `unknown`. */
export function cached<Result>(analyse: (node: Node) => Result, unknown: Result): (node: Node) => Result {
  const results = new WeakMap<Node, Result>();
  return (node) => {
    if (node.kind === 'set') return analyse(node);
    let result = results.get(node);
    if (result === undefined) {
      results.set(node, unknown);
      results.set(node, (result = analyse(node)));
    }
    return result;
  };
}
