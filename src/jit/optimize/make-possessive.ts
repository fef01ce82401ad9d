import { isDeterministic } from '../analysis/choices.js';
import { ANYTHING, followInside, followsOf, viable } from '../analysis/first.js';
import { lengthOf } from '../analysis/length.js';
import { mapChildren, mapNodes } from '../analysis/walk.js';
import type { CharSet } from '../../unicode/char-set.js';
import {
  alternation,
  type Direction,
  inReadingOrder,
  type Node,
  repeat,
  type Repeat,
  sequence,
} from '../tree.js';
import { directionInside, type Pass } from './pass.js';

/** Makes a repeat possessive where nothing can go on from a shorter one: `\d+,` → `\d++,` and `\d*?,` → `\d*+,`. */
export const makePossessive: Pass = (node, direction) => rewrite(node, direction, ANYTHING);

function rewrite(node: Node, direction: Direction, follow: CharSet): Node {
  switch (node.kind) {
    case 'set':
      return node;
    case 'sequence': {
      const items = inReadingOrder(node.items, direction);
      const follows = followsOf(items, direction, follow);
      const rewritten = mapNodes(items, (item, i) => {
        const { word } = boundaryAt(items.at(i + 1));
        return word
          ? beforeBoundary(item, word, direction, follows[i])
          : rewrite(item, direction, follows[i]);
      });
      return rewritten === items ? node : sequence(inReadingOrder(rewritten, direction));
    }
    case 'repeat':
      return rewriteRepeat(node, direction, follow);
    case 'alternation':
    case 'capture':
      return mapChildren(node, (child) => rewrite(child, direction, follow));
    default:
      return mapChildren(node, (child) => rewrite(child, directionInside(node, direction), ANYTHING));
  }
}

function boundaryAt(node: Node | undefined): { word?: CharSet } {
  return node?.kind === 'boundary' && !node.negated ? node : {};
}

/** There is no `\b` between two characters of one kind, so `\w+\b` gives nothing back. But `\w*\b` can give all. */
function beforeBoundary(node: Node, word: CharSet, direction: Direction, follow: CharSet): Node {
  if (node.kind === 'capture') return { ...node, body: beforeBoundary(node.body, word, direction, follow) };
  if (node.kind === 'repeat' && node.body.kind === 'set' && node.min > 0) {
    const { set } = node.body;
    if (set.isSubsetOf(word) || !set.overlaps(word)) return { ...node, mode: 'possessive' };
  }
  return rewrite(node, direction, follow);
}

function rewriteRepeat(node: Repeat, direction: Direction, follow: CharSet): Node {
  const inside = followInside(node, direction, follow);
  const body = rewrite(node.body, direction, inside);
  const isForced =
    node.min < node.max &&
    !node.ecmascript &&
    lengthOf(body).min > 0 &&
    !viable(body, direction, ANYTHING).overlaps(follow) &&
    isDeterministic(body, direction, ANYTHING);
  if (!isForced) return body === node.body ? node : { ...node, body };
  return {
    ...node,
    body: node.max === Infinity && node.min <= 1 ? takeRuns(body) : body,
    mode: 'possessive',
  };
}

/** The branches are disjoint and the loop is possessive, so `(?:[^"\\]|\\.)*+` can be `(?:[^"\\]++|\\.)*+`. */
function takeRuns(body: Node): Node {
  if (body.kind !== 'alternation') return body;
  return alternation(
    body.branches.map((branch) =>
      branch.kind === 'set' ? repeat(branch, 1, Infinity, 'possessive') : branch,
    ),
  );
}
