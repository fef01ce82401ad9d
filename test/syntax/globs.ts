// Generated globs, and a tree of files for them.
import fc from 'fast-check';
import { joined, pick } from './oracles.js';

const FOLDERS = ['', 'b/', '.b/', 'b/b/', 'b/ba/', 'ba/', 'ba/.b/', 'b/b/ba/'];
const NAMES = ['a', 'aa', 'ab', 'aab', 'abab', 'a.b', '.a', 'A', 'é', '😀', '1', '-', ']', '*', 'a\\', '!a'];

export const FILES = FOLDERS.flatMap((folder) => NAMES.map((name) => folder + name));

const bracket = fc
  .tuple(
    pick('[ [ [! [^'),
    fc.constantFrom('', '', '', ']', '-'),
    joined(pick(String.raw`a b é a-b +-9 \] \\ \- * [:alpha:] [:upper:] [:digit:] [:punct:] [.a.]`), 1, 2),
    pick('] ] .] !] -]'),
  )
  .map((parts) => parts.join(''));

/**
 * A `**` within a name, also one that braces could form, which bash takes for `*`. And a star before an extglob,
 * which bash gets wrong: it has `*!(a)` miss `a`.
 */
const UNLIKE_BASH = /\*[*{]|\*[,}].*[*(]|\*\?*[@?+!*]\(/;

/** Globs for one name. */
export function names(hasBraces: boolean): fc.Arbitrary<string> {
  const { name } = fc.letrec<Record<string, string>>((tie) => ({
    part: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'groups' },
      { arbitrary: pick(String.raw`a a b b * * * ? .a .b \* \a é`), weight: 8 },
      { arbitrary: bracket, weight: 1 },
      {
        arbitrary: fc
          .tuple(pick('@ ? * + !'), joined(tie('name'), 1, 2, '|'))
          .map(([operator, choices]) => `${operator}(${choices})`),
        weight: 2,
      },
      {
        arbitrary: joined(tie('name'), 2, 2, ',').map((choices) => `{${choices}}`),
        weight: hasBraces ? 1 : 0,
      },
    ),
    name: joined(tie('part'), 1, 3),
  }));
  return name.filter((text) => text.length < 40 && !UNLIKE_BASH.test(text));
}

export const globs = joined(fc.oneof(names(true), pick('** ** * b {b,**} {b/b,ba}')), 1, 3, '/');
