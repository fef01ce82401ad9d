// A search begins with one look at the string itself, which may spare the call of an engine. Any look is right for any
// search. With `Lookout` there are four classes, the most that V8 tells apart at one call.
import { Open } from '../../core/constants.js';
import { loadedCore } from '../../core/core.js';
import { mayHold, type RoughSet } from '../../core/rough-set.js';
import type { Traits } from '../../jit/traits.js';
import { ANCHORED, NARROWING } from '../options.js';
import { NO_MATCH, type Outcome } from '../outcome.js';
import type { Entrance, Look } from '../settings.js';
import { lengthOf, startFor, type Subject, unitOf } from '../subject.js';
import type { Workspace } from '../workspace.js';
import type { Glance } from './glance.js';

/** In a loop over a long subject, the windows have mostly found the next match already. */
class LookAmongFound implements Look {
  search(matcher: Entrance, subject: Subject, from: number, options: number): Outcome {
    const found = (loadedCore()?.workspace as Workspace | undefined)?.readAhead;
    if (!found?.answers(matcher, subject, from, options))
      return matcher.searchOn(subject, from, from, options);
    matcher.clock?.check(0);
    return found.take();
  }
}

export const lookAmongFound: Look = /* @__PURE__ */ new LookAmongFound();

/** For a single attempt: by a glance while that pays, or else at the character that it would begin with. */
export class LookAtStart implements Look {
  glance: Glance | undefined = undefined;

  constructor(
    private readonly openers: RoughSet,
    private readonly anchoring: number,
  ) {}

  search(matcher: Entrance, subject: Subject, from: number, options: number, skipsGroups?: boolean): Outcome {
    const all = options | this.anchoring;
    const { glance } = this;
    if (glance !== undefined && all === ANCHORED) {
      const start = startFor(matcher.program, subject, from);
      const outcome = glance.attempt(subject as string, start, skipsGroups);
      return outcome ?? matcher.searchOn(subject, from, from, options);
    }
    const isAttempt = (all & ~(NARROWING | Open.END)) === ANCHORED;
    if (isAttempt && from < lengthOf(subject) && !mayHold(this.openers, unitOf(subject, from)))
      return NO_MATCH;
    return matcher.searchOn(subject, from, from, options);
  }
}

/** For a short pattern with `$`. */
export class LookAtEnd implements Look {
  constructor(private readonly traits: Traits) {}

  search(matcher: Entrance, subject: Subject, from: number, options: number): Outcome {
    const length = lengthOf(subject);
    const start = options & ~NARROWING ? from : Math.max(from, length - this.traits.tail);
    if (start > from && !mayHold(this.traits.closers, unitOf(subject, length - 1))) return NO_MATCH;
    return matcher.searchOn(subject, from, start, options);
  }
}
