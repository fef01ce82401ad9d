import { CharSet } from '../char-set.js';
import { alternation, itemsOf, type Node } from '../tree.js';
import { isWide } from '../utf16.js';
import { bottomUp } from './pass.js';

/** Fewer words are faster as code. More are as fast as a table, which costs the host nothing to compile. */
const MANY_WORDS = 48;

/** Marks each long stretch of plain words in an alternation as a word list. */
export const gatherWords = bottomUp((node) => {
  if (node.kind !== 'alternation' || node.branches.length < MANY_WORDS) return node;

  const stretches: Node[][] = [];
  let wasWord = false;
  for (const branch of node.branches) {
    const isWord = isPlainWord(branch);
    if (isWord && wasWord) stretches[stretches.length - 1].push(branch);
    else stretches.push([branch]);
    wasWord = isWord;
  }
  return alternation(
    stretches.flatMap((branches): Node[] =>
      branches.length >= MANY_WORDS && haveOneAlphabet(branches) ? [{ kind: 'words', branches }] : branches,
    ),
  );
});

function isPlainWord(node: Node): boolean {
  const items = itemsOf(node);
  return items.length > 0 && items.every((item) => item.kind === 'set' && !isWide(item.set));
}

/** Whether every unit belongs to one letter at most, so that a subject takes one path through a trie. */
function haveOneAlphabet(words: readonly Node[]): boolean {
  const distinct = new Set<CharSet>();
  for (const word of words) for (const item of itemsOf(word)) if (item.kind === 'set') distinct.add(item.set);
  const letters = [...new Map(Array.from(distinct, (set) => [set.key, set])).values()];
  return letters.reduce((size, set) => size + set.size, 0) === CharSet.unionOf(letters).size;
}
