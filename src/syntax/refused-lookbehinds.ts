import { type CompileSettings, compileWithin } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { PCRELimitError, PCRESyntaxError } from '../core/errors.js';
import { layer, Rewriter } from './rewriter.js';
import type { PreparedSource } from './source.js';

/** PCRE2 reports one lookbehind at a time, so it reads the pattern once for each. This bounds the total. */
const MAX_CHARACTERS_READ = 2 ** 28;

const LENGTH_ERRORS: readonly number[] = [
  Pcre2.ERROR_LOOKBEHIND_NOT_FIXED_LENGTH,
  Pcre2.ERROR_LOOKBEHIND_TOO_COMPLICATED,
  Pcre2.ERROR_LOOKBEHIND_TOO_LONG,
  Pcre2.ERROR_MAX_VAR_LOOKBEHIND_EXCEEDED,
];

const LOOKAHEAD_FOR: Readonly<Record<string, string>> = {
  '(?<=': '(?=',
  '(*plb:': '(?=',
  '(*positive_lookbehind:': '(?=',
  '(?<!': '(?!',
  '(*nlb:': '(?!',
  '(*negative_lookbehind:': '(?!',
  '(?<*': '(?*',
  '(*naplb:': '(?*',
  '(*non_atomic_positive_lookbehind:': '(?*',
};

/** The place of a lookbehind's opening bracket, with all that spells its kind. */
interface Opener {
  readonly start: number;
  readonly end: number;
}

export function isLengthRefusal(error: unknown): error is PCRESyntaxError {
  return error instanceof PCRESyntaxError && LENGTH_ERRORS.includes(error.code);
}

/** Turns each lookbehind that PCRE2 refuses for its length into a lookahead with a directive. */
export function redirectLookbehinds(old: PreparedSource, firstRefusal: PCRESyntaxError): PreparedSource {
  const { text } = old;
  const rewriter = new Rewriter();
  let done = 0;
  for (const { start, end } of refusedOpeners(old, firstRefusal)) {
    rewriter.copy(text, done, start);
    rewriter.openDirected(LOOKAHEAD_FOR[text.slice(start, end)], { kind: 'lookbehind' }, start);
    done = end;
  }
  rewriter.copy(text, done, text.length);
  return layer(rewriter.finish(old.settings), old);
}

/** In the order of the pattern. Each is masked by a lookahead of the same length, so that no offset moves. */
function refusedOpeners({ text, settings }: PreparedSource, firstRefusal: PCRESyntaxError): Opener[] {
  const openers: Opener[] = [];
  let masked = text;
  for (let refusal: PCRESyntaxError | undefined = firstRefusal; refusal; refusal = probe(masked, settings)) {
    if (openers.length * text.length > MAX_CHARACTERS_READ) {
      throw new PCRELimitError('size', 'the pattern has too many unbounded lookbehinds for its length');
    }
    const { start, end } = openerAt(text, refusal.offset);
    openers.push({ start, end });
    masked = masked.slice(0, start) + '(?='.padEnd(end - start, '_') + masked.slice(end);
  }
  return openers.sort((a, b) => a.start - b.start);
}

/** PCRE2 points four characters before the opener's end: at the `(` of `(?<=`, and the `p` of `(*plb:`. */
function openerAt(text: string, offset: number): Opener {
  return { start: text.lastIndexOf('(', offset), end: offset + 4 };
}

/** No code fits in no bytes, so PCRE2 only reads. Any other error is left for the rewritten pattern to raise. */
function probe(text: string, settings: CompileSettings): PCRESyntaxError | undefined {
  try {
    compileWithin(text, settings, 0);
  } catch (error) {
    if (isLengthRefusal(error)) return error;
  }
  return undefined;
}
