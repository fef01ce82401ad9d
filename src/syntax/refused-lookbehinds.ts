import { type CompileSettings, compileWithin } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { PCRELimitError, PCRESyntaxError } from '../core/errors.js';
import { layer, Rewriter } from './rewriter.js';
import type { PreparedSource } from './source.js';
import { LOOKBEHIND_OPENER, tokensOf } from './tokens.js';

/** PCRE2 reports one lookbehind at a time. From so many on, they are put to it apart from the pattern. */
const FEW_REFUSALS = 4;
/** For those that cannot be, it reads the whole pattern once each. This bounds the total. */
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

const LEADING_SETTINGS = /^(?:\(\*(?!(?:ACCEPT|COMMIT|F|FAIL|PRUNE|SKIP|THEN)\))[A-Z][A-Z\d_=]*\))*/;
/** All that may be a reference or a call. */
const REFERENCE = /\\[1-9gk]|\(\?(?:[-+]?\d|[&PR])/;

/** The place of a lookbehind's opening bracket, with all that spells its kind. */
interface Opener {
  readonly start: number;
  readonly end: number;
}

interface Lookbehind extends Opener {
  /** Just after its closing bracket. */
  readonly close: number;
  readonly isSpaced: boolean;
  /** Whether it lies in another. */
  readonly isInner: boolean;
}

export function isLengthRefusal(error: unknown): error is PCRESyntaxError {
  return error instanceof PCRESyntaxError && LENGTH_ERRORS.includes(error.code);
}

/** Turns each lookbehind that PCRE2 refuses for its length into a lookahead with a directive. */
export function redirectLookbehinds(old: PreparedSource, firstRefusal: PCRESyntaxError): PreparedSource {
  const { text } = old;
  const rewriter = new Rewriter();
  let done = 0;
  for (const { start, end } of refusedOpeners(old.text, old.settings, firstRefusal)) {
    rewriter.copy(text, done, start);
    rewriter.openDirected(LOOKAHEAD_FOR[text.slice(start, end)], { kind: 'lookbehind' }, start);
    done = end;
  }
  rewriter.copy(text, done, text.length);
  return layer(rewriter.finish(old.settings), old);
}

/**
 * In the order of the pattern.
 * @param isPiece Whether the text is one lookbehind, out of a pattern.
 */
function refusedOpeners(
  text: string,
  settings: CompileSettings,
  firstRefusal: PCRESyntaxError | undefined,
  isPiece = false,
): Opener[] {
  const found: Opener[][] = [];
  let masked = text;
  const refuse = (openers: Opener[]): void => {
    found.push(openers);
    masked = mask(masked, openers);
  };
  for (let refusal = firstRefusal, probes = 1; refusal; refusal = probe(masked, settings), probes++) {
    if (probes * text.length > MAX_CHARACTERS_READ) {
      throw new PCRELimitError('size', 'the pattern has too many unbounded lookbehinds for its length');
    }
    const opener = openerAt(text, refusal.offset);
    refuse([opener]);
    if (probes === FEW_REFUSALS && !isPiece) refuse(refusedAlone(masked, settings));
    // PCRE2 measures 2,000 branches in a pattern, and refuses each lookbehind after those.
    else if (probes >= FEW_REFUSALS && refusal.code === Pcre2.ERROR_LOOKBEHIND_TOO_COMPLICATED)
      refuse(lookbehindsOf(masked, settings).filter(({ start }) => start > opener.start));
  }
  return found.flat().sort(byPlace);
}

/** The length of a lookbehind that refers to no group does not depend on the rest of the pattern. */
function refusedAlone(text: string, settings: CompileSettings): Opener[] {
  const leading = LEADING_SETTINGS.exec(text)?.[0] ?? '';
  return lookbehindsOf(text, settings).flatMap(({ start, close, isSpaced, isInner }) => {
    if (isInner || REFERENCE.test(text.slice(start, close))) return [];
    const prefix = leading + (isSpaced ? '(?x)' : '(?-x)');
    const piece = prefix + text.slice(start, close);
    const shift = start - prefix.length;
    const openers = refusedOpeners(piece, settings, probe(piece, settings), true);
    return openers.map((opener) => ({ start: opener.start + shift, end: opener.end + shift }));
  });
}

/** In the order of the pattern. */
function lookbehindsOf(text: string, settings: CompileSettings): Lookbehind[] {
  const lookbehinds: Lookbehind[] = [];
  const open: (Omit<Lookbehind, 'close' | 'isInner'> | undefined)[] = [];
  let depth = 0;
  let at = 0;
  for (const { text: token, context } of tokensOf(text, settings, true)) {
    const isSyntax = context === 'plain' || context === 'spaced';
    if (isSyntax && token === ')') {
      const closed = open.pop();
      if (closed) lookbehinds.push({ ...closed, close: at + 1, isInner: --depth > 0 });
    } else if (isSyntax && token.startsWith('(') && !token.endsWith(')')) {
      LOOKBEHIND_OPENER.lastIndex = at;
      const isBehind = LOOKBEHIND_OPENER.test(text);
      if (isBehind) depth++;
      open.push(
        isBehind
          ? { start: at, end: LOOKBEHIND_OPENER.lastIndex, isSpaced: context === 'spaced' }
          : undefined,
      );
    }
    at += token.length;
  }
  return lookbehinds.sort(byPlace);
}

const byPlace = (a: Opener, b: Opener): number => a.start - b.start;

/** Puts a lookahead's opener of the same length for each, so that no offset moves. */
function mask(text: string, openers: readonly Opener[]): string {
  let masked = '';
  for (const { start, end } of openers)
    masked += text.slice(masked.length, start) + '(?='.padEnd(end - start, '_');
  return masked + text.slice(masked.length);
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
