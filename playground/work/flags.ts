import { flagsIn, MODIFIER_FLAGS, splitLiteral } from './literal.js';
import type { Work } from './work.js';

export const FLAGS: Readonly<Record<string, string>> = {
  g: 'Find every match, not just the first',
  i: 'Ignore case',
  m: '^ and $ match at every line',
  s: '. matches a line feed too',
  u: 'Read Unicode characters, not 16-bit units',
  x: 'Ignore white space and # comments',
  xx: 'As x, and inside [ ] too',
  n: 'Only named groups capture',
  U: 'Repeats are lazy, and greedy with ?',
  J: 'Groups may share a name',
  A: 'Match only where the search starts',
  D: '$ does not match before a final line feed',
  v: 'As u, with && and -- inside [ ]',
  y: 'Sticky: as A, in RegExp’s spelling',
  d: 'Give each group’s offsets to your code',
};

/** A flag is replaced by its rival, which cannot stand beside it. */
const RIVALS: Partial<Record<string, string>> = { u: 'v', v: 'u', x: 'xx', xx: 'x' };

export function hasFlag(work: Work, flag: string): boolean {
  return [work.flags, literalOf(work)?.modifiers ?? ''].some((letters) => flagsIn(letters).includes(flag));
}

/** In a PHP literal, a flag that PHP has is set as a modifier. */
export function withFlag(work: Work, flag: string, isOn: boolean): Work {
  const literal = literalOf(work);
  const isModifier = literal !== undefined && MODIFIER_FLAGS.includes(flag);
  const update = (letters: string, belongsHere: boolean) =>
    flagsIn(letters)
      .filter((each) => each !== flag && each !== RIVALS[flag])
      .concat(isOn && belongsHere ? [flag] : [])
      .join('');
  return {
    ...work,
    flags: update(work.flags, !isModifier),
    ...(literal && {
      pattern: work.pattern.slice(0, literal.modifiersStart) + update(literal.modifiers, isModifier),
    }),
  };
}

function literalOf({ view, meaning, pattern }: Work) {
  return meaning === 'php' && view !== 'rules' ? splitLiteral(pattern) : undefined;
}
