// The cases that are not run, and why.
import { isUtf8 } from 'node:buffer';
import type { Width } from './libraries.js';
import type { SubjectCase } from './test-file.js';
import { patternBytes } from './text.js';

const OWN_INPUT = "pcre2test's checks of its own input";
const OWN_DUMP = "pcre2test's dump of its offset vector";
const OWN_BUFFER = "the size of pcre2test's buffers";
const OWN_TABLES = "pcre2test's own character tables";
const OWN_POINTERS = "pcre2test's null or mismatched C arguments";
const OWN_GUARDS = "pcre2test's guards on compiling";
const NO_STRING = 'a pattern that is no UTF-8, and so no string';
const OTHER_WIDTH = 'another code-unit width';

const BY_MODIFIER = {
  allvector: OWN_DUMP,
  convert_length: OWN_BUFFER,
  tables: OWN_TABLES,
  null_pattern: OWN_POINTERS,
  substitute_subject: OWN_POINTERS,
  stackguard: OWN_GUARDS,
  parens_nest_limit: OWN_GUARDS,
  max_pattern_length: OWN_GUARDS,
  max_pattern_compiled_length: OWN_GUARDS,
  allow_surrogate_escapes: OTHER_WIDTH,
  disable_recurseloop_check: 'a switch that only the interpreter has (disable_recurseloop_check)',
};

const BY_OUTPUT: [RegExp, string][] = [
  [/^\*\* .*(?:greater than 0x|invalid UTF-8)/, OTHER_WIDTH],
  [/^\*\* (?!Ignored|Pattern conversion error)/, OWN_INPUT],
  [/^Failed: error -(?:54\b|48: no more memory$)/, OWN_BUFFER],
  [/^Failed: error -(?:38|41|51|56)\b/, OWN_POINTERS],
];

export function reasonToSkipPattern(pattern: SubjectCase, width: Width): string | undefined {
  const isText = () => isUtf8(Buffer.from(patternBytes(pattern.text, pattern.modifiers), 'latin1'));
  return reasonToSkip(pattern, width) ?? (width === 16 || isText() ? undefined : NO_STRING);
}

export function reasonToSkip({ modifiers, expected }: SubjectCase, width: Width): string | undefined {
  if (width === 8 && modifiers.has('dfa')) return 'the DFA matcher, which takes no bytes';
  const modifier = Object.keys(BY_MODIFIER).find((name) => modifiers.has(name));
  if (modifier) return BY_MODIFIER[modifier];
  // With a callout, the length that pcre2test asks for is a guess.
  const hasCallout = [...modifiers.keys()].some((name) => /^substitute_(?:.*callout|skip|stop)$/.test(name));
  if (hasCallout && expected.some((line) => line.endsWith('code units are needed'))) return OWN_BUFFER;
  return BY_OUTPUT.find(([syntax]) => expected.some((line) => syntax.test(line)))?.[1];
}
