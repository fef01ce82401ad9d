import { PCRELimitError } from '../../core/errors.js';
import type { CharSet } from '../../unicode/char-set.js';
import { type Direction, inReadingOrder, type SetNode, type WordList } from '../tree.js';

export const HASH_FACTOR = 0x9e3779b1 | 0;
/** Above the number of any word. */
export const NO_WORD = -1;

/**
 * A node of the trie is the slot of the edge that leads to it, and the root is slot -1. An edge is two words:
 * its key, `(parent + 1) * letterCount + letter + 1`, and the number of the word that ends there, from 1, or 0.
 */
export interface Trie {
  /** The letter of each unit. Letter 0 is on no edge, and the last entry stands for all higher units. */
  readonly letters: Uint16Array;
  readonly letterCount: number;
  /** A hash table with linear probing. A key's first slot is its product with `HASH_FACTOR`, shifted right. */
  readonly edges: Int32Array;
  readonly shift: number;
  /** Whether some word begins with another. */
  readonly hasPrefixes: boolean;
}

const built = new WeakMap<WordList, Trie & { direction: Direction }>();

/** Every variant of a pattern's code uses the same trie. */
export function trieOf(list: WordList, direction: Direction): Trie {
  let trie = built.get(list);
  if (trie?.direction !== direction) {
    const words = list.words.map((word) => inReadingOrder(word, direction));
    built.set(list, (trie = { ...buildTrie(words), direction }));
  }
  return trie;
}

function buildTrie(words: readonly (readonly SetNode[])[]): Trie {
  const { letters, letterCount } = numberLetters(words);
  const length = words.reduce((sum, word) => sum + word.length, 0);
  const shift = Math.clz32(Math.ceil(1.5 * length));
  const slots = 2 ** (32 - shift);
  if ((slots + 1) * letterCount >= 2 ** 32)
    throw new PCRELimitError('size', 'a list of words is too large for the JIT');

  const edges = new Int32Array(2 * slots);
  const hasChildren = new Uint8Array(slots);
  words.forEach((word, number) => {
    let slot = -1;
    for (const { set } of word) {
      if (set.isEmpty) return;
      if (slot >= 0) hasChildren[slot] = 1;
      const key = ((slot + 1) * letterCount + letters[set.max] + 1) | 0;
      slot = Math.imul(key, HASH_FACTOR) >>> shift;
      while (edges[2 * slot] !== 0 && edges[2 * slot] !== key) slot = (slot + 1) % slots;
      edges[2 * slot] = key;
    }
    edges[2 * slot + 1] ||= number + 1;
  });
  const hasPrefixes = hasChildren.some((has, slot) => has && edges[2 * slot + 1] !== 0);
  return { letters, letterCount, edges, shift, hasPrefixes };
}

function numberLetters(words: readonly (readonly SetNode[])[]): Pick<Trie, 'letters' | 'letterCount'> {
  const sets = new Set<CharSet>();
  for (const word of words) for (const { set } of word) if (!set.isEmpty) sets.add(set);
  const letters = new Uint16Array([...sets].reduce((max, set) => Math.max(max, set.max), 0) + 2);
  let letterCount = 1;
  for (const set of sets) {
    if (letters[set.max] !== 0) continue;
    for (const [first, last] of set.ranges()) letters.fill(letterCount, first, last + 1);
    letterCount++;
  }
  return { letters, letterCount };
}
