import { mapChildren } from '../analysis/walk.js';
import { CharSet } from '../../unicode/char-set.js';
import { alternation, itemsOf, type Node, repeat, sequence, type SetNode, type WordList } from '../tree.js';
import { isWide } from '../utf16.js';

/** Fewer words are faster as code. More are as fast as a table, which costs the host nothing to compile. */
const MANY_WORDS = 48;

/** Turns each long stretch of plain words in an alternation into a word list. */
export function gatherWords(node: Node): Node {
  if (node.kind !== 'alternation' || node.branches.length < MANY_WORDS) return mapChildren(node, gatherWords);

  const stretches: Node[][] = [];
  let wasWord = false;
  for (const branch of node.branches) {
    const isWord = isPlainWord(branch);
    if (isWord && wasWord) stretches[stretches.length - 1].push(branch);
    else stretches.push([branch]);
    wasWord = isWord;
  }
  return alternation(stretches.flatMap((branches) => asWordList(branches) ?? branches.map(gatherWords)));
}

function isPlainWord(node: Node): boolean {
  const items = itemsOf(node);
  return items.length > 0 && items.every((item) => item.kind === 'set' && !isWide(item.set));
}

function asWordList(branches: readonly Node[]): WordList | undefined {
  if (branches.length < MANY_WORDS) return undefined;
  const words = branches.map((branch) => itemsOf(branch) as readonly SetNode[]);
  const columns: Set<CharSet>[] = [];
  for (const word of words) word.forEach(({ set }, i) => (columns[i] ??= new Set()).add(set));

  // Each unit must belong to one letter at most, so that a subject takes one path through a trie.
  const letters = [...new Map(columns.flatMap((sets) => [...sets]).map((set) => [set.key, set])).values()];
  const alphabet = CharSet.unionOf(letters);
  if (letters.reduce((size, set) => size + set.size, 0) !== alphabet.size) return undefined;

  const shortest = words.reduce((length, word) => Math.min(length, word.length), Infinity);
  const stem = columns.slice(0, shortest).map((sets): Node => ({ kind: 'set', set: CharSet.unionOf(sets) }));
  const rest = repeat({ kind: 'set', set: alphabet }, 0, columns.length - shortest, 'greedy');
  return { kind: 'words', words, outline: sequence([...stem, rest]) };
}
