import { type ByteMatch, BytePCRE, PCRELimitError, PCRESyntaxError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { type Block, LF, lineEnd, lineStart } from '../lines.js';
import { confineToLine } from './confine.js';
import type { Pieces } from './passage.js';

/** Beyond this many patterns, a `PatternSet` on each line is faster than searching the block. */
export const MAX_SCOUTED_PATTERNS = 8;
/** A pattern that needs more is left to the search of each line, which can tell at which line it gives up. */
export const STEPS_PER_BLOCK = 16_000_000;
/** A line with more is searched again as it is printed, which takes no memory. */
const MAX_PIECES = 10_000;

/** It only widens classes, and must come first. A converted POSIX pattern starts so. */
const UNICODE_CLASSES = /^\(\*UCP\)(?:\(\?aT\))?/;
const REST_OF_LINE = String.raw`.*+\n`;

/** A line that matches. */
export interface Find {
  readonly start: number;
  readonly end: number;
  readonly pieces: Pieces | undefined;
}

/** Finds the lines of a block that match, in its bytes. Any search may throw a `PCRELimitError`. */
export interface Scout {
  count?(block: Block): number;
  /** Gives what tells the next line. */
  enter(block: Block): () => Find | undefined;
}

/** @param group The one whose pieces are wanted. */
export function scoutFor(patterns: readonly CompiledPattern[], group?: number | string): Scout | undefined {
  if (patterns.length === 0 || patterns.length > MAX_SCOUTED_PATTERNS) return undefined;
  // Of several patterns the longest match wins, which an alternation does not tell.
  const takesPieces = group !== undefined && patterns.length === 1;
  try {
    const regexp = join(patterns, takesPieces ? '' : REST_OF_LINE);
    return regexp && (takesPieces ? pieceScout(regexp, group) : lineScout(regexp));
  } catch (error) {
    // Together they may be too large, or give one group two names.
    if (error instanceof PCRESyntaxError || error instanceof PCRELimitError) return undefined;
    throw error;
  }
}

/** @param patterns They have the same flags and options. */
function join(patterns: readonly CompiledPattern[], ending: string): BytePCRE | undefined {
  const [prefix, ...others] = patterns.map(({ source }) => UNICODE_CLASSES.exec(source)?.[0] ?? '');
  if (others.some((other) => other !== prefix)) return undefined;
  const branches = patterns.map(({ source }) => confineToLine(source.slice(prefix.length)));
  if (branches.includes(undefined)) return undefined;

  const [{ regexp, edges = ['', ''] }] = patterns;
  const { matchLine, ...options } = regexp.options;
  const [before, after] = matchLine ? ['^', '$'] : edges;
  const source = `${prefix}${before}(?|(?:${branches.join(')|(?:')}))${after}${ending}`;
  const flags = regexp.ignoreCase ? 'im' : 'm';
  return new BytePCRE(
    regexp.unicode ? source : withBytesEscaped(source),
    regexp.unicode ? `${flags}u` : flags,
    {
      ...options,
      callout: undefined,
      matchLimit: STEPS_PER_BLOCK,
    },
  );
}

/** Under `--encoding=none` a character stands for one byte, but `BytePCRE` would take its UTF-8. */
function withBytesEscaped(source: string): string {
  return source.replace(/\\?([\x80-\xff])|\\./gs, (token, byte: string | undefined) =>
    byte ? `\\x${byte.charCodeAt(0).toString(16)}` : token,
  );
}

/** @param regexp It takes the rest of the line too, and so matches once in each. */
function lineScout(regexp: BytePCRE): Scout {
  return {
    count: (block) => regexp.count(subjectOf(block)),
    enter(block) {
      const matches = regexp.findAll(subjectOf(block));
      return () => {
        const match = nextOf(matches);
        if (match === undefined) return undefined;
        const { index } = match;
        return { start: lineStart(block, index), end: index + match[0].length - 1, pieces: undefined };
      };
    },
  };
}

function pieceScout(regexp: BytePCRE, group: number | string): Scout {
  return {
    enter(block) {
      const subject = subjectOf(block);
      const matches = regexp.findAll(subject);
      let ahead: ByteMatch | undefined;
      return () => {
        let match = ahead ?? nextOf(matches);
        if (match === undefined || match.index === subject.length) return undefined;
        const start = lineStart(block, match.index);
        const end = lineEnd(block, match.index);
        const pieces = [];
        for (; match !== undefined && match.index <= end; match = nextOf(matches)) {
          const piece = typeof group === 'number' ? match.at(group) : match.groups?.[group];
          if (!piece?.length || pieces.length > MAX_PIECES) continue;
          const at = piece.byteOffset - subject.byteOffset;
          pieces.push({ start: at, end: at + piece.length });
        }
        ahead = match;
        return { start, end, pieces: pieces.length > MAX_PIECES ? undefined : pieces };
      };
    },
  };
}

function nextOf(matches: Iterator<ByteMatch, undefined>): ByteMatch | undefined {
  return matches.next().value;
}

/** A file's last line may lack its line feed. Views of a plain array are quicker to make than those of a Buffer. */
function subjectOf({ bytes }: Block): Uint8Array {
  const whole = bytes[bytes.length - 1] === LF ? bytes : Buffer.concat([bytes, Buffer.of(LF)]);
  return new Uint8Array(whole.buffer, whole.byteOffset, whole.length);
}
