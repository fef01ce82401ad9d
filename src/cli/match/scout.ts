// Searching a whole block at once is many times faster than searching each of its lines. It finds every line
// that matches by itself, provided that the neighbouring lines can never make the pattern fail. They can, as
// when `a(?!\s)`, `a\s*+$` or `a\z` meets the line feed. So only syntax that is known to be safe gets a scout.
import { BytePCRE, PCRELimitError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';

/** Beyond this many, a `PatternSet` on each line is faster than a pass over the block for each. */
export const MAX_SCOUTS = 8;
/** `[^x]*y` can cost far more on a block than on its lines. Then the scouts retire. */
export const STEPS_PER_BLOCK = 1_000_000;

const ESCAPE = /\\(?:[pPx]\{[\w:=& ^]*\}|[^])/g;
const ESCAPE_WITHIN_LINE = /^\\[dhwS!-/:-@[-`{-~]$/;
const UNSAFE_ESCAPE = /^\\[1-9AEGQRXZcgkz]/;

/** It only widens classes. A converted POSIX pattern starts so. */
const UNICODE_CLASSES = /^\(\*UCP\)(?:\(\?aT\))?/;
/** A negative lookaround of a few characters, none of which is a line feed. */
export const SAFE_NEGATION = /\(\?<?![\w ,:;/=#@-]+\)/g;
/** A verb, a possessive repeat, or any `(?` but that of a group or a positive lookaround. */
const UNSAFE_SYNTAX = /\(\*|[*+?}]\+|\(\?(?![is]*[:)]|<?=|P?<\w)/;

/** What can match a character beyond ASCII, once the escapes that cannot are gone. */
const BEYOND_ASCII = /[^ -~]|[.\\]|\[:?\^|\(\*|\(\?s*i/;
const ASCII_ESCAPE = /\\[bdsw!-/:-@[-`{-~]/g;

/** A pattern that matches in a block wherever `source` matches in one of its lines, if one is known. */
export function scoutSource(source: string): string | undefined {
  const outline = source.replace(ESCAPE, (escape) => {
    if (UNSAFE_ESCAPE.test(escape)) return '(*';
    return ESCAPE_WITHIN_LINE.test(escape) ? 'x' : '.';
  });
  if (UNSAFE_SYNTAX.test(outline.replace(UNICODE_CLASSES, '').replace(SAFE_NEGATION, 'x'))) return undefined;
  // `\K` would hide the line in which a match begins.
  return source.replace(ESCAPE, (escape) => (escape === String.raw`\K` ? '(?:)' : escape));
}

/** Part of a block. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const UNSEARCHED: Span = { start: -1, end: -1 };
const NOWHERE: Span = { start: Infinity, end: Infinity };

/** Skips the lines of a block that no pattern matches. */
export class Scouts {
  private regexps: readonly BytePCRE[] | undefined;
  private block: Uint8Array = new Uint8Array(0);
  /** The latest find of each. */
  private finds: Span[] = [];

  constructor(patterns: readonly CompiledPattern[]) {
    if (patterns.length > MAX_SCOUTS) return;
    const regexps = patterns.map(scoutFor);
    if (regexps.every((regexp) => regexp !== undefined)) this.regexps = regexps;
  }

  enter(block: Uint8Array): void {
    this.block = block;
    this.finds = this.regexps?.map(() => UNSEARCHED) ?? [];
  }

  /** No line from `from` on matches before those that the span touches. Without a span, none does. */
  next(from: number): Span | undefined {
    const { regexps, finds, block } = this;
    if (regexps === undefined) return { start: from, end: block.length };
    try {
      let first = NOWHERE;
      for (let i = 0; i < regexps.length; i++) {
        if (finds[i].start < from) finds[i] = find(regexps[i], block, from);
        if (finds[i].start < first.start) first = finds[i];
      }
      return first === NOWHERE ? undefined : first;
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      this.regexps = undefined;
      return this.next(from);
    }
  }
}

function scoutFor({ source, regexp }: CompiledPattern): BytePCRE | undefined {
  const safe = scoutSource(source);
  if (safe === undefined) return undefined;
  // Without `u`, the library does not check again that the block is UTF-8, which takes longer than most searches.
  const isAscii =
    !regexp.ignoreCase && !regexp.options.ucp && !BEYOND_ASCII.test(safe.replace(ASCII_ESCAPE, 'x'));
  return new BytePCRE(safe, isAscii ? 'm' : `${regexp.flags.replace('m', '')}m`, {
    ...regexp.options,
    callout: undefined,
    matchLimit: STEPS_PER_BLOCK,
  });
}

function find(regexp: BytePCRE, block: Uint8Array, from: number): Span {
  const match = regexp.find(block, { start: from });
  return match === null ? NOWHERE : { start: match.index, end: match.index + match[0].length };
}
