import { BytePCRE, PCRELimitError, PCRESyntaxError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { LF } from '../lines.js';
import { confineToLine } from './confine.js';

/** Beyond this many patterns, a `PatternSet` on each line is faster than searching the block. */
export const MAX_SCOUTED_PATTERNS = 8;
/** A pattern that needs more is left to the search of each line, which can tell at which line it gives up. */
export const STEPS_PER_BLOCK = 4_000_000;

/** It only widens classes, and must come first. A converted POSIX pattern starts so. */
const UNICODE_CLASSES = /^\(\*UCP\)(?:\(\?aT\))?/;

/** Finds the lines of a block that match, in its bytes. Any call may throw a `PCRELimitError`. */
export class Scout {
  /** @param regexp It takes the rest of the line too, and so matches once in each. */
  private constructor(private readonly regexp: BytePCRE) {}

  /** The patterns have the same flags and options. */
  static for(patterns: readonly CompiledPattern[]): Scout | undefined {
    if (patterns.length === 0 || patterns.length > MAX_SCOUTED_PATTERNS) return undefined;
    const [{ source, regexp }] = patterns;
    const prefix = UNICODE_CLASSES.exec(source)?.[0] ?? '';
    if (!patterns.every((each) => (UNICODE_CLASSES.exec(each.source)?.[0] ?? '') === prefix)) return undefined;
    const { matchLine, matchWord, ...options } = regexp.options;
    const [before, after] = matchLine ? ['^', '$'] : matchWord ? ['\\b', '\\b'] : ['', ''];
    try {
      const branches = patterns.map((each) => confineToLine(each.source.slice(prefix.length)));
      if (branches.includes(undefined)) return undefined;
      const any = branches.length === 1 ? `(?:${branches.join('')})` : `(?|(?:${branches.join(')|(?:')}))`;
      return new Scout(
        new BytePCRE(`${prefix}${before}${any}${after}.*+\\n`, regexp.ignoreCase ? 'imu' : 'mu', {
          ...options,
          matchLimit: STEPS_PER_BLOCK,
        }),
      );
    } catch (error) {
      // Together they may be too large, or give one group two names.
      if (error instanceof PCRESyntaxError || error instanceof PCRELimitError) return undefined;
      throw error;
    }
  }

  count(block: Buffer): number {
    return this.regexp.count(terminated(block));
  }

  /** Gives what tells the end of the next line that matches, or -1. */
  lineEndsIn(block: Buffer): () => number {
    const matches = this.regexp.findAll(terminated(block));
    return () => {
      const step = matches.next();
      return step.done ? -1 : step.value.index + step.value[0].length - 1;
    };
  }
}

/** A file's last line may have no line feed. Views of a plain array are quicker to make than those of a Buffer. */
function terminated(block: Buffer): Uint8Array {
  const bytes = block[block.length - 1] === LF ? block : Buffer.concat([block, Buffer.of(LF)]);
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}
