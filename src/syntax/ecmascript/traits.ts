import type { Alternatives, Lookaround, Repeat, Term } from './syntax.js';

/** The greatest count in a quantifier of PCRE2's. */
export const MAX_COUNT = 65_535;

const enum Trait {
  /** It can leave a group set. */
  CAPTURES = 1 << 0,
  /** It can leave a group set, and can also match without setting that group. */
  CAPTURES_SOMETIMES = 1 << 1,
  /** It can set the same group more than once. */
  CAPTURES_REPEATEDLY = 1 << 2,
  REFERS = 1 << 3,
}

/** What decides whether PCRE2 would match a term as ECMAScript does. */
interface Traits {
  /** In characters. */
  readonly minLength: number;
  readonly maxLength: number;
  /** Whether it can try the empty string before a longer one, as `a*?` and `(?:|a)` do. */
  readonly triesEmptyFirst: boolean;
  /** Bits of `Trait`. */
  readonly bits: number;
}

function traits(minLength: number, maxLength: number, triesEmptyFirst: boolean, bits: number): Traits {
  return { minLength, maxLength, triesEmptyFirst, bits };
}

const EMPTY = traits(0, 0, false, 0);
const CHARACTER = traits(1, 1, false, 0);

/** Each repeat asks about its term, so without this nested ones would take quadratic time. */
const known = new WeakMap<Alternatives, Traits>();

export function mayBeEmpty(term: Term): boolean {
  return traitsOf(term).minLength === 0;
}

export function isZeroWidth(term: Term): boolean {
  return traitsOf(term).maxLength === 0;
}

/**
 * Whether either of ECMAScript's two rules for repeats can show. Each iteration unsets its groups, so
 * `(?:(a)|b)+` on "ab" leaves none set. An optional iteration may not be empty, so `(?:|a)?` matches "a".
 */
export function repeatsDifferently({ min, max, term }: Repeat): boolean {
  const { minLength, triesEmptyFirst, bits } = traitsOf(term);
  if (max > 1 && bits & Trait.CAPTURES_SOMETIMES) return true;
  return max > min && minLength === 0 && (triesEmptyFirst || (bits & Trait.CAPTURES) !== 0);
}

/** Whether all that can show of a lookaround is that it holds, and not by which path. */
export function hidesItsPath(lookaround: Lookaround): boolean {
  return traitsOf(lookaround).bits === 0;
}

/** Whether a lookbehind must be read right to left: because that can show, or because it is too long. */
export function readsBackward(lookbehind: Lookaround, maxLength: number): boolean {
  const { bits } = traitsOf(lookbehind);
  if (bits & (Trait.REFERS | Trait.CAPTURES_REPEATEDLY)) return true;
  const branches = lookbehind.body.map(traitsOfSequence);
  // PCRE2 cannot see a count that has become a directive.
  if (branches.some((branch) => branch.maxLength > MAX_COUNT)) return true;
  const isFixed = branches.every((branch) => branch.minLength === branch.maxLength);
  return !isFixed && (bits !== 0 || branches.some((branch) => branch.maxLength > maxLength));
}

function traitsOf(term: Term): Traits {
  switch (term.kind) {
    case 'text':
      return traits(term.text.length, term.text.length, false, 0);
    case 'characters':
      return CHARACTER;
    case 'anchor':
      return EMPTY;
    case 'reference':
      return term.groups.length === 0
        ? EMPTY
        : traits(Number(term.isNeverEmpty), Infinity, false, Trait.REFERS);
    case 'group': {
      const body = traitsOfBody(term.body);
      return term.number === undefined
        ? body
        : traits(body.minLength, body.maxLength, body.triesEmptyFirst, body.bits | Trait.CAPTURES);
    }
    case 'lookaround': {
      const { bits } = traitsOfBody(term.body);
      return traits(0, 0, false, term.negative ? bits & Trait.REFERS : bits);
    }
    case 'repeat':
      return traitsOfRepeat(term);
  }
}

function traitsOfRepeat({ min, max, lazy, term }: Repeat): Traits {
  const body = traitsOf(term);
  let { bits } = body;
  if (bits & Trait.CAPTURES && min === 0) bits |= Trait.CAPTURES_SOMETIMES;
  if (bits & Trait.CAPTURES && max > 1) bits |= Trait.CAPTURES_REPEATEDLY;
  if (max === 0 || body.maxLength === 0) return traits(0, 0, false, bits);

  const minLength = min === 0 ? 0 : min * body.minLength;
  const triesEmptyFirst = minLength === 0 && (body.triesEmptyFirst || (lazy && max > min));
  return { minLength, maxLength: max * body.maxLength, triesEmptyFirst, bits };
}

function traitsOfBody(body: Alternatives): Traits {
  let found = known.get(body);
  if (found === undefined) known.set(body, (found = body.map(traitsOfSequence).reduce(traitsOfChoice)));
  return found;
}

function traitsOfChoice(earlier: Traits, later: Traits): Traits {
  const bits = earlier.bits | later.bits;
  return {
    minLength: Math.min(earlier.minLength, later.minLength),
    maxLength: Math.max(earlier.maxLength, later.maxLength),
    triesEmptyFirst:
      earlier.triesEmptyFirst || later.triesEmptyFirst || (earlier.minLength === 0 && later.maxLength > 0),
    bits: bits & Trait.CAPTURES ? bits | Trait.CAPTURES_SOMETIMES : bits,
  };
}

function traitsOfSequence(sequence: readonly Term[]): Traits {
  let { minLength, maxLength, triesEmptyFirst, bits } = EMPTY;
  for (const term of sequence) {
    const next = traitsOf(term);
    minLength += next.minLength;
    maxLength += next.maxLength;
    triesEmptyFirst ||= next.triesEmptyFirst;
    bits |= next.bits;
  }
  return { minLength, maxLength, triesEmptyFirst: triesEmptyFirst && minLength === 0, bits };
}
