import { Direct, Open, Pcre2, Uses } from '../../core/constants.js';
import { mayHold, type RoughSet } from '../../core/rough-set.js';
import { type Traits, UNBOUNDED } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import { ANCHORED, NARROWING } from '../options.js';
import type { Outcome } from '../outcome.js';
import { characterStart, knowsCrlf, lengthOf, type Subject, unitOf } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import type { Glance } from './glance.js';
import { Lookout } from './lookout.js';

const UNCUTTABLE_USES = Uses.GRAPHEME | Uses.VERB | Uses.OMITTED_ALTERNATION | Uses.SCAN;
const UNCUTTABLE_OPTIONS = Pcre2.FIRSTLINE | Pcre2.ENDANCHORED;

/** The looks at a string before an engine is called. PCRE2 tells what they may know, until the JIT knows better. */
export class Screen {
  /** The characters with which a single attempt can begin. */
  private readonly openers: RoughSet;
  /** `ANCHORED`, if each search is a single attempt. */
  private readonly anchoring: number;
  readonly lookout: Lookout | undefined;
  private readonly tail: number;
  private readonly mindsPairs: boolean;
  /** If not, only the windows know how to cut a subject for it. */
  readonly mayCut: boolean;
  /** The records that there is room for, if generated code can find several matches at once. */
  readonly capacity: number;
  // The pilot takes these away while they do not pay.
  glance: Glance | undefined = undefined;
  lineLookout: Lookout | undefined;

  constructor(
    program: Program,
    readonly traits: Traits | undefined,
  ) {
    const { spec, facts } = program;
    const { openers } = traits ?? facts;
    // A search of UTF-8 moves its start past the rest of a character.
    this.openers = program.readsUtf8 ? openers.with(-1, 1) : openers;
    this.anchoring = traits?.isAnchored || program.isAnchoredUnder(0) ? ANCHORED : 0;
    this.lookout = this.lineLookout = traits?.clue && !spec.isForBytes ? new Lookout(traits.clue) : undefined;
    this.tail = traits && !spec.isForBytes ? traits.tail : UNBOUNDED;
    this.mindsPairs = program.stepsOverPairs && !spec.isForBytes;
    const seesCuts = facts.features & UNCUTTABLE_USES || facts.options & UNCUTTABLE_OPTIONS;
    this.mayCut = !seesCuts && !knowsCrlf(program);
    this.capacity = traits?.readsAhead ? (Direct.RECORD_WORDS / program.recordWords) | 0 : 0;
  }

  /** The first position that is worth trying, or -1. */
  firstStart(subject: Subject, from: number, options: number): number {
    const { lineLookout, tail } = this;
    const length = lengthOf(subject);
    const kind = (options | this.anchoring) & ~NARROWING;
    if ((kind & ~Open.END) === ANCHORED)
      return from >= length || mayHold(this.openers, unitOf(subject, from)) ? from : -1;
    if (kind !== 0) return from;
    const start = tail < UNBOUNDED && length - from > tail ? length - tail : from;
    if (start > from && !mayHold((this.traits as Traits).closers, unitOf(subject, length - 1))) return -1;
    if (lineLookout === undefined || length > windowSizes.line) return start;
    return lineLookout.skipInLine(subject as string, this.startAt(subject, start));
  }

  /** The outcome of a single attempt, if its first characters tell it. */
  glanceAt(subject: Subject, from: number, options: number, skipsGroups?: boolean): Outcome | undefined {
    const { glance } = this;
    if (glance === undefined || (options | this.anchoring) !== ANCHORED) return undefined;
    return glance.attempt(subject as string, this.startAt(subject, from), skipsGroups);
  }

  startAt(subject: Subject, position: number): number {
    return this.mindsPairs ? characterStart(subject, position) : position;
  }

  triesOnce(options: number): boolean {
    return ((options | this.anchoring) & ANCHORED) !== 0;
  }

  /** Whether a search may pass over starts by what follows them. */
  maySkip(options: number): boolean {
    return ((options | this.anchoring) & (ANCHORED | Open.END)) === 0;
  }
}
