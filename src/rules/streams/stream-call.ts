import type { PCRELimitError } from '../../core/errors.js';
import type { Program } from '../../patterns/program.js';
import { whyStreamWaits } from '../../search/engines/edges.js';
import { NEEDS_EARLIER, type Outcome } from '../../search/outcome.js';
import { startFor, type Subject } from '../../search/subject.js';
import { Call, type OnLimit, type Rules } from '../call.js';
import { undecidedAt } from '../hits.js';
import type { CompiledRule } from '../rule.js';

/** What the rules may still read of a stream. */
export interface Buffered {
  readonly subject: Subject;
  /** The position in the stream of its first unit. */
  readonly offset: number;
  readonly isOpen: boolean;
  readonly maxBuffered: number;
  edgesFor(program: Program): number;
  /** Gets back some of what came before the subject, if any is left. */
  takeBack(): boolean;
  tooLarge(wholeBecause?: string): PCRELimitError;
}

/** A rule with no literal in sight may stay this far behind the end of a part without being tried there. */
const LAG = 1024;

/** A call of a set on a stream. Its subject is what one buffer holds for all rules. */
export class StreamCall extends Call {
  /** The position in the stream of the subject's first unit. */
  offset = 0;
  /** A rule whose lookbehind needs more than the subject. Its search counts as undecided. */
  private looksFurther: CompiledRule | undefined = undefined;

  constructor(
    set: Rules,
    private readonly buffer: Buffered,
    onLimit: OnLimit | undefined,
  ) {
    super(set, buffer.subject, onLimit);
    this.isPart = this.isOpen = true;
  }

  /** From here on, an attempt may be put off until more has come. */
  get enough(): number {
    return this.subject.length - Math.min(LAG, this.buffer.maxBuffered);
  }

  /** Turns to what the buffer has now, and gives the units by which that begins later. */
  catchUp(): number {
    const { subject, offset, isOpen } = this.buffer;
    const shift = offset - this.offset;
    [this.subject, this.offset, this.isOpen] = [subject, offset, isOpen];
    return shift;
  }

  /** Serves a rule that has looked behind the subject, if any has. The caller must then catch up, and search again. */
  widen(): boolean {
    const { looksFurther: rule, buffer } = this;
    if (rule === undefined) return false;
    this.looksFurther = undefined;
    if (!buffer.takeBack()) this.drop(rule, buffer.tooLarge());
    return true;
  }

  /** Drops a rule that is undecided from `start` on, if that holds too much, and says whether it has. */
  dropIfOverfull(rule: CompiledRule, start: number): boolean {
    const isOverfull = this.isOpen && this.subject.length - start > this.buffer.maxBuffered;
    if (isOverfull) this.drop(rule, this.buffer.tooLarge(whyStreamWaits(rule.matcher, rule.searchOptions)));
    return isOverfull;
  }

  protected override run(rule: CompiledRule, from: number, options: number, origin: number): Outcome {
    const { matcher } = rule;
    const { program } = matcher;
    // A search can tell the other reasons to wait by itself.
    if (this.isOpen && rule.keeps && whyStreamWaits(matcher, options) !== undefined)
      return this.undecided(program, from);
    const outcome = matcher.resume(
      rule.view(this.subject),
      from,
      options | this.buffer.edgesFor(program),
      origin,
    );
    if (outcome !== NEEDS_EARLIER) return outcome;
    this.looksFurther = rule;
    return this.undecided(program, from);
  }

  /** A search from inside a pair may yet give a match that begins before it. */
  private undecided(program: Program, from: number): Outcome {
    return undecidedAt(startFor(program, this.subject, from));
  }
}
