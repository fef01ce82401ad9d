// A word list is a trie in a table, walked by a few instructions.
import { Label } from '../assembler/assembler.js';
import {
  add,
  allOf,
  and,
  equal,
  greater,
  less,
  load16,
  load32,
  minimum,
  multiply,
  notEqual,
  shiftLeft,
  shiftRight,
} from '../assembler/integers.js';
import type { WordList } from '../tree.js';
import { requireUnits } from './edges.js';
import type { Emit } from './emitter.js';
import { move, nextUnit } from './subject.js';
import { HASH_FACTOR, NO_WORD, trieOf } from './trie.js';

/**
 *     walk the trie as far as the subject leads; of the words passed, take the first in the list
 *     on backtracking: walk again, for the first of those after it
 */
export const emitWords: Emit<WordList> = (e, node, scope, fail) => {
  const { a, position, character } = e;
  const { direction } = scope;
  const trie = trieOf(node, direction);
  const letters = e.tables.offsetOf(trie.letters, () => trie.letters);
  const edges = e.tables.offsetOf(trie.edges, () => trie.edges);
  const exhausted = trie.hasPrefixes ? e.visit(scope, fail) : fail;
  const frame = e.stack.reserve(2, scope);
  const [origin, taken] = frame.locals;
  const [slot, key, best, bestEnd] = e.scratch;
  const ended = new Label();
  a.set(origin, position);
  a.set(taken, 0);

  const walk = a.place();
  a.set(slot, -1);
  a.set(best, NO_WORD);
  const descend = a.place();
  requireUnits(e, direction, 1, ended);
  a.set(character, nextUnit(e, direction));
  const letter = load16(e.inTables(shiftLeft(minimum(character, trie.letters.length - 1), 1)), letters);
  a.set(key, add(multiply(add(slot, 1), trie.letterCount), add(letter, 1)));
  a.set(slot, shiftRight(multiply(key, HASH_FACTOR), trie.shift));

  const probe = a.place();
  const word = load32(e.inTables(shiftLeft(slot, 3)), edges + 4);
  a.set(character, load32(e.inTables(shiftLeft(slot, 3)), edges));
  a.jumpUnless(character, ended);
  a.when(notEqual(character, key), () => {
    a.set(slot, and(add(slot, 1), trie.edges.length / 2 - 1));
    a.jump(probe);
  });
  move(e, direction, 1);
  e.charge(1);
  a.jumpUnless(allOf([greater(word, taken), less(word, best)]), descend);
  a.set(best, word);
  a.set(bestEnd, position);
  a.jump(descend);

  a.place(ended);
  a.jumpIf(equal(best, NO_WORD), exhausted);
  a.set(taken, best);
  a.set(position, bestEnd);
  if (!trie.hasPrefixes) return exhausted;
  return frame.suspend(() => {
    e.yieldToSignal(exhausted);
    e.step();
    a.set(position, origin);
    a.jump(walk);
  });
};
