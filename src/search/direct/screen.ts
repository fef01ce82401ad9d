// A search begins with one look at the string itself, which may spare the call of an engine. Any look is right for any
// search. Each is a function of its own, so that the host optimises it without the others.
import { Open } from '../../core/constants.js';
import { loadedCore } from '../../core/core.js';
import { mayHold, type RoughSet } from '../../core/rough-set.js';
import { findInText, hasTextAt } from '../../core/text.js';
import { type Traits, UNBOUNDED } from '../../jit/traits.js';
import { ANCHORED, NARROWING } from '../options.js';
import { hitBetween, NO_MATCH } from '../outcome.js';
import type { Entrance, Search } from '../settings.js';
import { lengthOf, startFor, unitOf } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import type { Workspace } from '../workspace.js';
import type { Glance } from './glance.js';
import { Lookout } from './lookout.js';

/** What the looks go by. PCRE2 tells that, until the JIT knows better. */
export class Screen {
  /** The characters with which a single attempt can begin. */
  readonly openers: RoughSet;
  /** `ANCHORED`, if each search is a single attempt. */
  readonly anchoring: number;
  readonly lookout: Lookout | undefined;
  private look: ((matcher: Entrance, screen: Screen, glance?: Glance) => Search) | undefined = undefined;

  constructor(
    private readonly matcher: Entrance,
    readonly traits: Traits | undefined,
  ) {
    const { program } = matcher;
    const { openers } = traits ?? program.facts;
    // A search of UTF-8 moves its start past the rest of a character.
    this.openers = program.readsUtf8 ? openers.with(-1, 1) : openers;
    this.anchoring = traits?.isAnchored || program.isAnchoredUnder(0) ? ANCHORED : 0;
    if (traits?.clue && !program.spec.isForBytes) this.lookout = new Lookout(traits.clue, program);
  }

  /** Gives the matcher the look that suits a search with these options. */
  suit(options: number, isLong: boolean, glance: Glance | undefined): void {
    const { matcher, traits, lookout } = this;
    const hasTail = traits !== undefined && traits.tail < UNBOUNDED && !matcher.program.spec.isForBytes;
    const inLine = lookout?.onLines.pays ? lookForClue : noLook;
    const isPlain = lookout?.clue.wholeText !== undefined && (!isLong || lookout.gap > 0) && !matcher.clock;
    const unanchored = hasTail ? lookAtEnd : isPlain ? lookForText : isLong ? lookAmongFound : inLine;
    const look = !this.triesOnce(options) ? unanchored : glance ? glanceAhead : lookAtStart;
    if (look !== this.look) matcher.screened = (this.look = look)(matcher, this, glance);
  }

  triesOnce(options: number): boolean {
    return ((options | this.anchoring) & ANCHORED) !== 0;
  }

  /** Whether a search may pass over starts by what follows them. */
  maySkip(options: number): boolean {
    return ((options | this.anchoring) & (ANCHORED | Open.END)) === 0;
  }
}

/** In a loop over a long subject, the windows have mostly found the next match already. */
export function lookAmongFound(matcher: Entrance): Search {
  return (subject, from, options) => {
    const found = (loadedCore()?.workspace as Workspace | undefined)?.readAhead;
    if (!found?.answers(matcher, subject, from, options))
      return matcher.searchOn(subject, from, from, options);
    matcher.clock?.check(0);
    return found.take();
  };
}

function noLook(matcher: Entrance): Search {
  return (subject, from, options) => matcher.searchOn(subject, from, from, options);
}

function lookAtStart(matcher: Entrance, { anchoring, openers }: Screen): Search {
  return (subject, from, options) => {
    const isAttempt = ((options | anchoring) & ~(NARROWING | Open.END)) === ANCHORED;
    if (isAttempt && from < lengthOf(subject) && !mayHold(openers, unitOf(subject, from))) return NO_MATCH;
    return matcher.searchOn(subject, from, from, options);
  };
}

function glanceAhead(matcher: Entrance, { anchoring, openers }: Screen, glance?: Glance): Search {
  return (subject, from, options, skipsGroups) => {
    if ((options | anchoring) !== ANCHORED) return matcher.searchOn(subject, from, from, options);
    if (from < lengthOf(subject) && !mayHold(openers, unitOf(subject, from))) return NO_MATCH;
    const outcome = glance?.attempt(subject as string, startFor(matcher.program, subject, from), skipsGroups);
    return outcome ?? matcher.searchOn(subject, from, from, options);
  };
}

function lookAtEnd(matcher: Entrance, { traits }: Screen): Search {
  const { tail, closers } = traits as Traits;
  return (subject, from, options) => {
    const length = lengthOf(subject);
    const start = options & ~NARROWING ? from : Math.max(from, length - tail);
    if (start > from && !mayHold(closers, unitOf(subject, length - 1))) return NO_MATCH;
    return matcher.searchOn(subject, from, start, options);
  };
}

function lookForText(matcher: Entrance, { lookout }: Screen): Search {
  const { clue, gap } = lookout as Lookout;
  const { texts, least, wholeText = '' } = clue;
  return (subject, from, options) => {
    if (options !== 0 || (gap === 0 && lengthOf(subject) > windowSizes.line))
      return matcher.searchOn(subject, from, from, options);
    const start = findInText(subject as string, texts[0], from + least) - least;
    if (start < 0) return NO_MATCH;
    if (hasTextAt(subject as string, wholeText, start)) return hitBetween(start, start + wholeText.length);
    return matcher.searchOn(subject, from, start, 0);
  };
}

function lookForClue(matcher: Entrance, { lookout }: Screen): Search {
  return (subject, from, options) => {
    const start = options & ~NARROWING ? from : (lookout as Lookout).skipInLine(subject as string, from);
    return start < 0 ? NO_MATCH : matcher.searchOn(subject, from, start, options);
  };
}
