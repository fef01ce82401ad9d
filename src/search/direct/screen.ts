import { Direct, Open, Pcre2, Uses } from '../../core/constants.js';
import type { RoughSet } from '../../core/rough-set.js';
import { type Traits, UNBOUNDED } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import { ANCHORED } from '../options.js';
import { knowsCrlf } from '../subject.js';
import { Lookout } from './lookout.js';

const UNCUTTABLE_USES = Uses.GRAPHEME | Uses.VERB | Uses.OMITTED_ALTERNATION | Uses.SCAN;
const UNCUTTABLE_OPTIONS = Pcre2.FIRSTLINE | Pcre2.ENDANCHORED;

/** What a direct search knows of a pattern before it calls an engine. PCRE2 tells it, until the JIT knows better. */
export class Screen {
  /** The characters with which a single attempt can begin. */
  readonly openers: RoughSet;
  /** `ANCHORED`, if each search is a single attempt. */
  readonly anchoring: number;
  readonly lookout: Lookout | undefined;
  readonly tail: number;
  readonly mindsPairs: boolean;
  /** If not, only the windows know how to cut a subject for it. */
  readonly mayCut: boolean;
  /** The records that there is room for, if generated code can find several matches at once. */
  readonly capacity: number;

  constructor(
    program: Program,
    readonly traits: Traits | undefined,
  ) {
    const { spec, facts } = program;
    const { openers } = traits ?? facts;
    // A search of UTF-8 moves its start past the rest of a character.
    this.openers = program.readsUtf8 ? openers.with(-1, 1) : openers;
    this.anchoring = traits?.isAnchored || program.isAnchoredUnder(0) ? ANCHORED : 0;
    this.lookout = traits?.clue && !spec.isForBytes ? new Lookout(traits.clue) : undefined;
    this.tail = traits && !spec.isForBytes ? traits.tail : UNBOUNDED;
    this.mindsPairs = program.stepsOverPairs && !spec.isForBytes;
    this.mayCut = !(
      facts.features & UNCUTTABLE_USES ||
      facts.options & UNCUTTABLE_OPTIONS ||
      knowsCrlf(program)
    );
    this.capacity = traits?.readsAhead ? (Direct.RECORD_WORDS / program.recordWords) | 0 : 0;
  }

  triesOnce(options: number): boolean {
    return ((options | this.anchoring) & ANCHORED) !== 0;
  }

  /** Whether a search may pass over starts by what follows them. */
  maySkip(options: number): boolean {
    return ((options | this.anchoring) & (ANCHORED | Open.END)) === 0;
  }
}
