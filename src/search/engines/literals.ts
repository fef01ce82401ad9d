// A program with many patterns and a few long texts would compile them all, though most cannot match there.
import { Uses } from '../../core/constants.js';
import { affordableLiterals, noteLooked } from '../../patterns/tiering.js';
import { OPEN, PARTIAL } from '../options.js';
import type { Input } from '../windows/sweep.js';

const BEYOND_ASCII = /[^\0-\x7f]/;
/** `fold` gives ASCII letters for these, and `toLowerCase` does not. */
const ODD_CASES = /[İıſ]/g;

/** Whether a pattern that has not earned code yet requires a literal that the subject lacks. */
export function lacksLiterals({ settings: { program, tier }, space, subject, options }: Input): boolean {
  if (typeof subject !== 'string' || options & (OPEN | PARTIAL) || program.facts.features & Uses.MARK)
    return false;
  let affordable = affordableLiterals(tier, subject.length);
  if (affordable === 0) return false;
  noteLooked(tier);
  const mayHold = (literal: string): boolean =>
    --affordable < 0 || BEYOND_ASCII.test(literal) || foldedIn(space, subject).includes(literal);
  return tier.profile.clauses.some((literals) => !literals.some(mayHold));
}

function foldedIn(space: Input['space'], text: string): string {
  if (space.folded?.[0] !== text)
    space.folded = [text, text.replace(ODD_CASES, (letter) => (letter === 'ſ' ? 's' : 'i')).toLowerCase()];
  return space.folded[1];
}
