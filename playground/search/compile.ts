import { PCRE, type PCRESyntaxError } from 'pcre2js';
import { patternOptions } from '../work/calls.js';
import { splitLiteral } from '../work/literal.js';
import type { Work } from '../work/work.js';
import { blaming } from './errors.js';

/** Comes before `compile`, which would blame the pattern for a bad flag. */
export function checkFlags({ flags }: Work): void {
  blaming('flags', () => new PCRE('', flags));
}

export function compile(work: Work, source = work.pattern): PCRE {
  const { meaning, flags } = work;
  if (meaning !== 'php') return blaming('pattern', () => new PCRE(source, flags, patternOptions(work)));
  return blaming(
    'pattern',
    () => PCRE.fromLiteral(source, { flags }),
    (error) => offsetInLiteral(source, error),
  );
}

/** An error in the body counts from there, and its text may have been respelled: `(*UTF8)` as `(*UTF)`. */
function offsetInLiteral(source: string, { pattern, offset }: PCRESyntaxError): number {
  const literal = splitLiteral(source);
  if (pattern === source || !literal) return offset;
  const { body, bodyStart } = literal;
  const rest = pattern.slice(offset);
  return bodyStart + (body.endsWith(rest) ? body.length - rest.length : Math.min(offset, body.length));
}
