// Globs and POSIX patterns go through our own converters, so the text that PCRE2's would print is not compared.
import type { PatternCase } from './test-file.js';

const WHOLE_PATH = 'the match of a glob is the whole path';
export const MALFORMED = 'a malformed glob or POSIX pattern is refused';
const AS_IN_GREP = 'a POSIX pattern means what it does in GNU grep';

/** PCRE2 reads the faulty part of each as text. */
const MALFORMED_GLOBS = ['[[:alphaa:]]', '[[:xdigi:]]', '[[:xdigit::]]'];
const MALFORMED_POSIX = ['<[[:a[:digit:]b]>', String.raw`a+\1b\\c|d[ab\c]`];

/** By pattern and subject. */
const RESULTS_OF_GREP = new Map([
  [String.raw`(a)\1b a1b`, ['No match']],
  [String.raw`(a)\1b aab`, [' 0: aab', ' 1: a']],
  ['how.to how\\.to how\0to how.to', [String.raw` 0: how\x00to how.to`]],
]);

const isGlob = ({ modifiers }: PatternCase) => modifiers.get('convert')?.includes('glob');

export function isMalformed(pattern: PatternCase): boolean {
  if (!pattern.modifiers.get('convert')) return false;
  return (isGlob(pattern) ? MALFORMED_GLOBS : MALFORMED_POSIX).includes(pattern.text);
}

/** The result that we give in the place of PCRE2's, if it is another, and the name of the difference. */
export function correctedResult(
  pattern: PatternCase,
  subject: string,
  expected: string[],
): [lines: string[], difference?: string] {
  if (!pattern.modifiers.get('convert')) return [expected];
  if (isGlob(pattern)) {
    const isPart = expected[0].startsWith(' 0: ') && expected[0] !== ` 0: ${subject}`;
    return isPart ? [[` 0: ${subject}`], WHOLE_PATH] : [expected];
  }
  const lines = RESULTS_OF_GREP.get(`${pattern.text} ${subject}`);
  return lines ? [lines, AS_IN_GREP] : [expected];
}
