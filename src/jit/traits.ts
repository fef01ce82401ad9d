// What the JIT tells the layers above it, as plain data. None of it needs the JIT to be loaded, and all can be saved.
import type { RoughSet } from '../core/rough-set.js';

/** How generated code reads a subject. */
export const enum Reading {
  /** From a copy in UTF-16. At an open edge it may give up sooner than it must. */
  UNITS,
  /** The same at one byte a character. */
  LATIN1,
  /** The same for the bytes of UTF-8. */
  UTF8,
  /** As `UNITS`, and it meets an open end just where PCRE2's hard partial matching does. */
  EXACT,
  /** From the string itself, through the host's builtins. */
  IN_PLACE,
}

/** Each variant can do more than the one before it, and is slower. */
export const enum Variant {
  /** Knows all options but `ENDANCHORED`, and gives up when it runs out of fuel or stack. */
  FAST,
  /** Asks the host for more fuel and stack, and can make callouts. */
  GUARDED,
  /** Also remembers the states that have failed. */
  MEMOIZED,
}

/** Beyond any subject, and still a small integer. */
export const UNBOUNDED = 2 ** 30 - 1;

/** A length as a small integer. One that has been `Infinity` would turn all arithmetic on it into floating point. */
export function bounded(length: number): number {
  return Math.min(length, UNBOUNDED) | 0;
}

/** The way back from a place in a pattern to its start, in stretches of at most `max` units of a set. */
export type Approach = readonly { readonly units: RoughSet; readonly max: number }[];

/** A text, or a few of which one lies in every match, or in what its assertions read. */
export interface Clue {
  readonly texts: readonly string[];
  /** The share of the places in a typical subject at which the host stops when it looks for them. */
  readonly stops: number;
  /** The fewest and the most units from a match's start to the text. In a lookbehind they are negative. */
  readonly least: number;
  readonly most: number;
  /** The fewest units in a match. */
  readonly shortest: number;
  /** What all the units between the two are. */
  readonly between: RoughSet;
  /** The match itself, if the pattern is nothing but plain text. */
  readonly wholeText: string | undefined;
}

/** What a search needs to know of a pattern's generated code. */
export interface Traits {
  /** Whether a search makes one attempt only, whatever its options. PCRE2 may not know that. */
  readonly isAnchored: boolean;
  /** The characters at which an attempt can succeed, or be observed. */
  readonly openers: RoughSet;
  readonly clue: Clue | undefined;
  /** A match begins at most this many units before the subject's end. */
  readonly tail: number;
  /** If that is bounded, the characters with which the subject can end. */
  readonly closers: RoughSet;
  /** Whether, in UTF mode, it could tell a lone surrogate from U+FFFD. If not, the subject needs no check. */
  readonly readsSurrogates: boolean;
  /** Whether a search can go on from one match to the next by itself. */
  readonly readsAhead: boolean;
  /** Whether it can have the readings other than `UNITS` and `EXACT`: the core, which some nodes call, reads only UTF-16. */
  readonly readsAlone: boolean;
  readonly canReadUtf8: boolean;
  readonly firstVariant: Variant;
  readonly canMemoize: boolean;
  /** Whether the memo must also cover the subject before the start of the search. */
  readonly looksBehind: boolean;
  /** What keeps a search from being linear in the subject, if anything does. */
  readonly obstacle: string | undefined;
}

/** Where the code for one reading and variant is in its module. It holds no address that differs between two cores. */
export interface Entry {
  /** The place of its function in the module's table. */
  readonly index: number;
  /** Its length in bytes. */
  readonly size: number;
  readonly tables: Uint8Array;
  readonly memoBytesPerPosition: number;
}
