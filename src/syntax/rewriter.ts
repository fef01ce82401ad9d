import { type CompileSettings, MAX_PATTERN_LENGTH } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { PCRELimitError } from '../core/errors.js';
import type { Directive } from './directive.js';
import type { PreparedSource } from './source.js';

/** The empty group keeps PCRE2 from anchoring `(?<=^a+)b`, which it reads as `(?=^a+)b`. No option does. */
const MARKER = "(?C'')(?:)";
const MARKER_STRING_OFFSET = 4;

/** PCRE2's shortcuts that hold only if the bytecode says all that the pattern means. */
const NO_SHORTCUTS = Pcre2.NO_AUTO_POSSESS | Pcre2.NO_START_OPTIMIZE | Pcre2.NO_DOTSTAR_ANCHOR;

/** A stretch of the new text, which lasts until the next one starts. */
interface Piece {
  readonly start: number;
  readonly origin: number;
  /** Whether it is the old text from `origin` on. Otherwise all of it stands for the item at `origin`. */
  readonly isCopy: boolean;
}

/** Writes a new pattern from left to right, and remembers where in the old one each piece comes from. */
export class Rewriter {
  private text = '';
  private readonly pieces: Piece[] = [];
  private readonly directives = new Map<number, Directive>();

  write(text: string, origin: number): void {
    this.pieces.push({ start: this.text.length, origin, isCopy: false });
    this.text += text;
    if (this.text.length > MAX_PATTERN_LENGTH) {
      throw new PCRELimitError('size', `the pattern becomes longer than ${MAX_PATTERN_LENGTH} characters`);
    }
  }

  copy(old: string, start: number, end: number): void {
    this.pieces.push({ start: this.text.length, origin: start, isCopy: true });
    this.text += old.slice(start, end);
  }

  /** Writes the opening bracket of a group, and the marker that ties a directive to it. */
  openDirected(opener: string, directive: Directive, origin: number): void {
    this.directives.set(this.text.length + opener.length + MARKER_STRING_OFFSET, directive);
    this.write(opener + MARKER, origin);
  }

  finish(settings: CompileSettings): PreparedSource {
    const { text, pieces, directives } = this;
    return {
      text,
      settings: directives.size === 0 ? settings : allowDirectives(settings),
      directives,
      originalOffset: (offset) => originOf(pieces, offset),
    };
  }
}

/** What it comes to when `outer` was written from the text of `inner`. */
export function layer(outer: PreparedSource, inner: PreparedSource): PreparedSource {
  const { text } = outer;
  const directives = new Map(outer.directives);
  for (let at = text.indexOf(MARKER); at >= 0; at = text.indexOf(MARKER, at + 1)) {
    const offset = at + MARKER_STRING_OFFSET;
    const directive = inner.directives.get(outer.originalOffset(offset));
    if (directive) directives.set(offset, directive);
  }
  return {
    ...outer,
    directives,
    names: inner.names,
    originalOffset: (offset) => inner.originalOffset(outer.originalOffset(offset)),
  };
}

/** The user's own callouts have been refused by now, if they were to be. */
function allowDirectives(settings: CompileSettings): CompileSettings {
  return {
    ...settings,
    options: settings.options | NO_SHORTCUTS,
    extraOptions: settings.extraOptions & ~Pcre2.EXTRA_NEVER_CALLOUT,
  };
}

function originOf(pieces: readonly Piece[], offset: number): number {
  let low = 0;
  for (let high = pieces.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (pieces[middle].start <= offset) low = middle;
    else high = middle - 1;
  }
  const { start, origin, isCopy } = pieces[low];
  return isCopy ? origin + offset - start : origin;
}
