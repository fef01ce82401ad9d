// Which character can come next where a node matches. Every set here may be too large, and never too small.
import { CharSet } from '../../unicode/char-set.js';
import { BACKWARD, type Direction, FORWARD, inReadingOrder, type Node, type Repeat } from '../tree.js';
import { cached, childrenOf, mayFollowCall } from './walk.js';

/** Stands for the end of the subject, or its start when reading backward. */
export const EDGE = 0x110000;
export const ANYTHING = CharSet.range(0, EDGE);

/** A new set with more ranges is blurred, or `一?丂?…` would give each of its items one as long as the pattern. */
const MAX_RANGES = 128;
const SHARP = CharSet.range(0, 0xff).union(CharSet.of(EDGE));

/** A set that was made of two others, or more than that. */
function bounded(made: CharSet, a: CharSet, b: CharSet): CharSet {
  if (made.rangeCount <= MAX_RANGES || made === a || made === b) return made;
  const rest = made.minus(SHARP);
  return rest.isEmpty ? made : made.union(CharSet.range(rest.edges[0], rest.max));
}

export const joined = (a: CharSet, b: CharSet): CharSet => bounded(a.union(b), a, b);
const shared = (a: CharSet, b: CharSet): CharSet => bounded(a.intersect(b), a, b);

interface First {
  /** The next characters on which the node can consume something, or do something that can be observed. */
  readonly consumes: CharSet;
  /** Those on which it can match without consuming. */
  readonly passes: CharSet;
}

const UNKNOWN: First = { consumes: ANYTHING, passes: ANYTHING };
const passing = (passes: CharSet): First => ({ consumes: CharSet.EMPTY, passes });

const forward = cached((node) => analyse(node, FORWARD), UNKNOWN);
const backward = cached((node) => analyse(node, BACKWARD), UNKNOWN);

export function firstOf(node: Node, direction: Direction): First {
  return direction === FORWARD ? forward(node) : backward(node);
}

/** The next characters on which `node` can match, if what comes after it needs one of `follow`. */
export function viable(node: Node, direction: Direction, follow: CharSet): CharSet {
  if (node.kind === 'set') return node.set;
  const { consumes, passes } = firstOf(node, direction);
  return joined(consumes, shared(passes, follow));
}

/** What can follow each of `items`, which are in reading order. */
export function followsOf(items: readonly Node[], direction: Direction, follow: CharSet): CharSet[] {
  const follows = new Array<CharSet>(items.length);
  for (let i = items.length - 1, next = follow; i >= 0; i--) {
    follows[i] = next;
    next = viable(items[i], direction, next);
  }
  return follows;
}

/** What can follow one iteration of a repeat. */
export function followInside({ body, max, mode }: Repeat, direction: Direction, follow: CharSet): CharSet {
  if (mode === 'possessive') return ANYTHING;
  return max > 1 ? joined(firstOf(body, direction).consumes, follow) : follow;
}

function analyse(node: Node, direction: Direction): First {
  switch (node.kind) {
    case 'set':
      return { consumes: node.set, passes: CharSet.EMPTY };
    case 'sequence':
      return firstOfSequence(inReadingOrder(node.items, direction), direction);
    case 'alternation':
      return firstOfAny(node.branches, direction);
    case 'words':
      return firstOf(node.outline, direction);
    case 'conditional':
      return node.condition.kind === 'look' && hasEffects(node.condition)
        ? UNKNOWN
        : firstOfAny([node.yes, node.no], direction);
    case 'repeat': {
      const first = firstOf(node.body, direction);
      return node.min === 0 ? { ...first, passes: ANYTHING } : first;
    }
    case 'capture':
    case 'atomic':
    case 'scriptRun':
    case 'catchThen':
      return firstOf(node.body, direction);
    case 'call':
      return node.subroutine.direction === direction && mayFollowCall()
        ? firstOf(node.subroutine.body, direction)
        : UNKNOWN;
    case 'look':
      if (hasEffects(node)) return UNKNOWN;
      if (node.direction !== direction) return passing(ANYTHING);
      if (!node.negated) return passing(viable(node.body, direction, ANYTHING));
      return passing(node.body.kind === 'set' ? ANYTHING.minus(node.body.set) : ANYTHING);
    case 'anchor': {
      const edge = CharSet.of(EDGE);
      if (node.at === (direction === FORWARD ? 'end' : 'start')) return passing(edge);
      if (direction === BACKWARD || (node.at !== 'lineEnd' && node.at !== 'lastLineEnd'))
        return passing(ANYTHING);
      return passing(
        edge.union(node.newline.single).union(node.newline.pair ? CharSet.of(0x0d) : CharSet.EMPTY),
      );
    }
    case 'boundary':
    case 'keep':
      return passing(ANYTHING);
    default:
      return UNKNOWN;
  }
}

/** Whether trying a node can be observed even if it fails. */
const hasEffects: (node: Node) => boolean = cached((node) => {
  if (node.kind === 'call') return !mayFollowCall() || hasEffects(node.subroutine.body);
  return ['verb', 'mark', 'callout', 'accept'].includes(node.kind) || childrenOf(node).some(hasEffects);
}, true);

function firstOfSequence(items: readonly Node[], direction: Direction): First {
  let { consumes, passes } = passing(ANYTHING);
  for (const item of items) {
    const first = firstOf(item, direction);
    consumes = joined(consumes, passes === ANYTHING ? first.consumes : first.consumes.intersect(passes));
    passes = shared(first.passes, passes);
    if (passes.isEmpty) break;
  }
  return { consumes, passes };
}

function firstOfAny(branches: readonly Node[], direction: Direction): First {
  const firsts = branches.map((branch) => firstOf(branch, direction));
  return {
    consumes: firsts.map(({ consumes }) => consumes).reduce(joined),
    passes: firsts.map(({ passes }) => passes).reduce(joined),
  };
}
