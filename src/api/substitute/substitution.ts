import { Pcre2 } from '../../core/constants.js';
import { searchError } from '../../search/limits.js';
import type { Hit } from '../../search/outcome.js';
import { lengthOf, startFor, type Subject } from '../../search/subject.js';
import { describe } from '../arguments/validate.js';
import type { AnyTemplateOptions, SubstituteVerdict } from './options.js';
import { ByteOutput, type Output, TextOutput } from './output.js';
import type { Replacer } from './replacer.js';

/** A subject, or the part of a stream that begins at `offset`. */
export interface Part {
  readonly subject: Subject;
  readonly offset: number;
}

/** Puts replacements into a subject, all at once or as a stream comes in. Positions count from its start. */
export class Substitution {
  private readonly output: Output;
  /** The replacements that may still be made. */
  private left: number;
  /** How far the subject has gone into the output, and where the latest match ended. */
  private copied = 0;
  private passed: number;

  constructor(
    isForBytes: boolean | undefined,
    private readonly options: AnyTemplateOptions,
    private readonly isGlobal: boolean,
  ) {
    this.output = isForBytes ? new ByteOutput() : new TextOutput();
    this.left = options.limit ?? Infinity;
    this.passed = options.start ?? 0;
  }

  get isOver(): boolean {
    return this.left === 0;
  }

  /** Whether `replace` is to be given the match that a user's function sees. */
  needsMatch(replacer: Replacer): boolean {
    return this.options.review !== undefined || replacer.needsMatch;
  }

  replace(part: Part, hit: Hit, replacer: Replacer, match: unknown): void {
    const { output } = this;
    const { subject, offset } = part;
    const { review } = this.options;
    const { program } = replacer;
    const { start, end } = hit;
    if (hit.isPartial) throw searchError(Pcre2.ERROR_PARTIAL);
    // Starting inside a surrogate pair is the one harmless way for a match to begin before its search.
    const earliest = startFor(program, subject, this.passed - offset);
    if (start < earliest || end < start) throw searchError(Pcre2.ERROR_BADSUBSPATTERN);
    this.passed = offset + end;

    const text = replacer.replacementFor(subject, hit, match);
    const verdict = review
      ? checkVerdict(review(match as never, output.present(text, program.stepsOverPairs, subject) as never))
      : 'replace';
    if (verdict === 'replace') {
      this.copyUpTo(part, offset + start);
      output.add(text, program.stepsOverPairs);
      this.copied = offset + end;
      this.left--;
    }
    if (verdict === 'stop' || !this.isGlobal) this.left = 0;
  }

  finish(subject: Subject): string | Uint8Array {
    this.copyUpTo({ subject, offset: 0 }, lengthOf(subject));
    return this.output.take(subject, false);
  }

  /** A stream's result since the last call, given that no other match begins before `settled`. */
  takePiece(part: Part & { readonly isOpen: boolean }, settled: number): string | Uint8Array | null {
    this.copyUpTo(part, Math.min(settled, part.offset + lengthOf(part.subject)));
    const piece = this.output.take(part.subject, part.isOpen);
    return piece.length === 0 ? null : piece;
  }

  private copyUpTo({ subject, offset }: Part, end: number): void {
    if (end <= this.copied) return;
    if (!this.options.replacementOnly) this.output.copy(subject, this.copied - offset, end - offset);
    this.copied = end;
  }
}

function checkVerdict(verdict: unknown): SubstituteVerdict {
  if (verdict === undefined) return 'replace';
  if (verdict === 'replace' || verdict === 'skip' || verdict === 'stop') return verdict;
  throw new TypeError(`review returned ${describe(verdict)}, and not 'replace', 'skip' or 'stop'`);
}
