// Rewrites a tree to read the bytes of UTF-8 as they are, which spares decoding them.
import { CharSet } from '../../unicode/char-set.js';
import { ANYTHING, EDGE, viable } from '../analysis/first.js';
import { MAX_PARTS, partsOf } from '../analysis/size.js';
import { childrenOf, mapChildren, some } from '../analysis/walk.js';
import {
  alternation,
  BACKWARD,
  type Direction,
  FORWARD,
  itemsOf,
  look,
  type Node,
  type Repeat,
  repeat,
  sequence,
  type Tree,
} from '../tree.js';
import { ASCII, type ByteSequence, byteSequencesOf } from '../utf8.js';
import { directionInside } from './pass.js';

/** Enough for `.` and for an alphabet. For a set such as `\p{L}`, decoding is faster than trying each. */
const MAX_SEQUENCES = 12;
/** The most that a set becomes. */
const PARTS_PER_SET = 5 * MAX_SEQUENCES;

const isBeyondAscii = (node: Node): boolean => node.kind === 'set' && node.set.max > 0x7f;
const setNode = (set: CharSet): Node => ({ kind: 'set', set });

/**
 * Whether the bytes give the matches that their fragments do when decoded, and sooner. An invalid byte fits no set, so
 * only what consumes nothing could tell: an empty match could lie inside a character, and `^` before a bad byte.
 */
export function canLowerToUtf8(tree: Tree): boolean {
  const { root, subroutines, utf } = tree;
  if (!utf || subroutines.length > 0 || viable(root, FORWARD, ANYTHING).has(EDGE)) return false;
  if (partsOf(tree) * PARTS_PER_SET > MAX_PARTS) return false;
  return !hasInnerLineStart(root, true) && !beginsWithWideRun(root) && canLower(root, FORWARD);
}

function canLower(node: Node, direction: Direction): boolean {
  switch (node.kind) {
    case 'set':
      return node.set.rangeCount <= 4 * MAX_SEQUENCES && byteSequencesOf(node.set).length <= MAX_SEQUENCES;
    case 'boundary':
      return node.word.max <= 0x7f;
    // These two count characters.
    case 'behind':
    case 'words':
      if (some(node, isBeyondAscii)) return false;
      break;
    case 'repeat':
      if (isBeyondAscii(node.body) && direction === BACKWARD && node.max > 1) return false;
      break;
    default:
  }
  return childrenOf(node).every((child) => canLower(child, directionInside(node, direction)));
}

function hasInnerLineStart(node: Node, isLeading: boolean): boolean {
  if (node.kind === 'anchor') return node.at === 'lineStart' && !isLeading;
  const leads = (i: number): boolean =>
    isLeading && node.kind !== 'repeat' && (node.kind !== 'sequence' || i === 0);
  return childrenOf(node).some((child, i) => hasInnerLineStart(child, leads(i)));
}

/** The plan for `\S+@` walks back from the `@`, which it can do only over a run of single units. */
function beginsWithWideRun(node: Node): boolean {
  if (node.kind === 'repeat' && node.max > 1 && isBeyondAscii(node.body)) return true;
  if (node.kind !== 'sequence') return childrenOf(node).some(beginsWithWideRun);
  const first = itemsOf(node).find(({ kind }) => !['anchor', 'boundary', 'look'].includes(kind));
  return first !== undefined && beginsWithWideRun(first);
}

export function lowerToUtf8(node: Node): Node {
  if (node.kind === 'set') return isBeyondAscii(node) ? lowerSet(node.set) : node;
  const isRun =
    node.kind === 'repeat' && node.max === Infinity && node.body.kind === 'set' && isBeyondAscii(node.body);
  return isRun ? lowerRun(node, node.body.set) : mapChildren(node, lowerToUtf8);
}

/** No two of its branches match at one place, so none is worth coming back to. */
function lowerSet(set: CharSet): Node {
  const ascii = set.intersect(ASCII);
  const sequences = byteSequencesOf(set);
  const spelt = (bytes: ByteSequence): Node => sequence(bytes.map(setNode));
  if (ascii.isEmpty && sequences.length === 1) return spelt(sequences[0]);

  const exact = alternation([...(ascii.isEmpty ? [] : [setNode(ascii)]), ...sequences.map(spelt)]);
  if (sequences.length === 0) return setNode(ascii);
  if (!ascii.isEmpty || sequences.some(({ length }) => length !== sequences[0].length))
    return { kind: 'atomic', body: exact };
  // `[шШ]` is D1 88 or D0 A8. As `[D0 D1][88 A8]` and a check, it is something that a vector can look for.
  const outline = sequences[0].map((_, place) => CharSet.unionOf(sequences.map((bytes) => bytes[place])));
  return sequence([spelt(outline), look(exact, BACKWARD, false)]);
}

/** `S*` becomes `A*(?:M A*)*`, where A is its part in ASCII and M the rest. Its ends come in the same order. */
function lowerRun({ min, mode }: Repeat, set: CharSet): Node {
  const ascii = set.intersect(ASCII);
  const asciiRun = ascii.isEmpty ? [] : [repeat(setNode(ascii), 0, Infinity, mode)];
  const rest = repeat(sequence([lowerSet(set.minus(ASCII)), ...asciiRun]), 0, Infinity, mode);
  const least = min === 0 ? [] : [min === 1 ? lowerSet(set) : repeat(lowerSet(set), min, min, 'possessive')];
  return sequence([...least, ...asciiRun, rest]);
}
