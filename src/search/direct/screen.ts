import { Open } from '../../core/constants.js';
import { jitSwitches } from '../../jit/switches.js';
import { type Traits, UNBOUNDED } from '../../jit/traits.js';
import { ANCHORED } from '../options.js';
import type { Look, SearchSettings } from '../settings.js';
import { Glance } from './glance.js';
import { Lookout } from './lookout.js';
import { lookAmongFound, LookAtEnd, LookAtStart } from './looks.js';
import { Access, type Reader } from './reader.js';

/** The looks that can spare the call of a reader. PCRE2 tells what they go by, until the JIT knows better. */
export class Screen {
  /** Those that the pilot has seen, which earn a glance. */
  shortAttempts = 0;
  readonly lookout: Lookout | undefined;
  /** `ANCHORED`, if each search is a single attempt. */
  private readonly anchoring: number;
  private readonly atStart: LookAtStart;
  private readonly atEnd: LookAtEnd | undefined;
  private glance: Glance | undefined = undefined;

  constructor(
    private readonly settings: SearchSettings,
    private readonly reader: Reader,
    readonly traits: Traits | undefined,
  ) {
    const { program } = settings;
    const { openers } = traits ?? program.facts;
    const ofText = program.spec.isForBytes ? undefined : traits;
    this.anchoring = traits?.isAnchored || program.isAnchoredUnder(0) ? ANCHORED : 0;
    // A search of UTF-8 moves its start past the rest of a character.
    this.atStart = new LookAtStart(program.readsUtf8 ? openers.with(-1, 1) : openers, this.anchoring);
    this.atEnd = ofText && ofText.tail < UNBOUNDED ? new LookAtEnd(ofText) : undefined;
    this.lookout = ofText?.clue && new Lookout(ofText.clue, settings);
  }

  /** The look that suits such a search, by what each has saved lately. */
  review(options: number, isLong: boolean): Look {
    const { atStart, atEnd, lookout } = this;
    if (!this.triesOnce(options)) return atEnd ?? (lookout?.review(isLong) ? lookout : lookAmongFound);
    if (this.shortAttempts >= jitSwitches.automatonAfter) this.glance ??= this.makeGlance();
    atStart.glance = this.glance?.account.review() ? this.glance : undefined;
    return atStart;
  }

  triesOnce(options: number): boolean {
    return ((options | this.anchoring) & ANCHORED) !== 0;
  }

  /** The lookout, if that pays in long strings and the search may pass over starts by what follows them. */
  lookoutInText(options: number): Lookout | undefined {
    const maySkip = ((options | this.anchoring) & (ANCHORED | Open.END)) === 0;
    return maySkip && this.lookout?.onTexts.pays ? this.lookout : undefined;
  }

  /** A glance neither counts steps nor looks at the clock. Before a pattern has code, its automaton would load the JIT. */
  private makeGlance(): Glance | undefined {
    const { access, counter } = this.reader;
    const { program, tier } = this.settings;
    if (access === Access.INTERPRETED || counter !== undefined || !tier.automaton) return undefined;
    return new Glance(tier.automaton, program.facts.groupCount > 0, access === Access.IN_PLACE);
  }
}
