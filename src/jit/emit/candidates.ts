// Follows the plan from one start position to the next.
import { PatternFlag, Pcre2, Request } from '../../core/constants.js';
import { Status } from '../../core/status.js';
import { ANYTHING, viable } from '../analysis/first.js';
import { linearityObstacle } from '../analysis/memo-rules.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import {
  add,
  allOf,
  and,
  atLeast,
  atMost,
  equal,
  greater,
  less,
  maximum,
  minimum,
  multiply,
  type Operand,
  select,
  subtract,
} from '../assembler/integers.js';
import type { Plan } from '../plan/plan.js';
import { BACKWARD, FORWARD } from '../tree.js';
import { isCrlfAt, isNewlineAt } from './anchors.js';
import { runOffIf } from './edges.js';
import type { Emitter } from './emitter.js';
import { emitScanner } from './scanner.js';
import { isUnitIn } from './sets.js';
import { emitSkip, limitAfter } from './skip.js';
import { addressOf, indexOf, jumpIfInsidePair, span, unitAt } from './subject.js';
import { Signal } from './verbs.js';

/** After a match, the next is looked for only this far for each record that is wanted: the caller may yet stop. */
const READ_AHEAD_UNITS = 1024;

export class Candidates {
  /** Looks for a start from `attemptStart` on. */
  readonly find = new Label();
  private readonly consider = new Label();
  private readonly following = new Label();
  /** Where the scan for the landmark stands, and where it pauses. */
  private readonly scan: Local;
  private readonly scanLimit: Local;
  /** The last start that belongs to the landmark at `scan`. */
  private readonly lastStart: Local;
  /** The last place that the filter can judge: it reads ahead, and may not pass an open end. */
  private readonly lastJudged: Local;
  private readonly isAnchored: Operand;
  private readonly asksCore: boolean;

  constructor(private readonly e: Emitter) {
    [this.scan, this.scanLimit, this.lastStart] = [e.a.local(), e.a.local(), e.a.local()];
    this.lastJudged = e.a.local();
    this.isAnchored = e.target.plan.anchored ? 1 : and(e.options, Pcre2.ANCHORED);
    const isLinear = e.target.memoized && linearityObstacle(e.tree) === undefined;
    // An expensive search must not run into a limit on attempts that the interpreter would see to be hopeless.
    this.asksCore = e.target.plan.asksCore || (e.target.guarded && !isLinear);
  }

  private get firstUnitProbes(): Plan['filter']['probes'] {
    const { plan } = this.e.target;
    return plan.followsPcre2 ? plan.filter.probes : [];
  }

  /** Learns from the request where to take up. */
  locate(): void {
    const { e } = this;
    e.a.set(e.attemptStart, addressOf(e, e.field(Request.START)));
    e.a.set(this.scan, addressOf(e, e.field(Request.SCAN)));
  }

  resume(): void {
    const { e, scan } = this;
    const { a, attemptStart, end } = e;
    const { tail } = e.target.plan;
    if (this.asksCore) for (const field of [Request.REQUIRED_AT, Request.LINE_END]) e.setField(field, 0);
    // PCRE2 looks at the first unit of an anchored attempt too, which spares it a partial match.
    for (const { units } of this.firstUnitProbes) {
      a.when(select(this.isAnchored, less(attemptStart, end), 0), () =>
        a.jumpUnless(isUnitIn(e, unitAt(e, attemptStart), units), e.exitWith(Pcre2.ERROR_NOMATCH)),
      );
    }
    a.jumpIf(this.isAnchored, this.consider);

    if (tail < Infinity) {
      a.when(greater(subtract(end, attemptStart), span(e, tail)), () =>
        a.set(attemptStart, subtract(end, span(e, tail))),
      );
      a.set(scan, maximum(scan, attemptStart));
    }
    const ahead = span(e, unitsAhead(e.target.plan));
    a.set(this.lastJudged, select(e.openEnd, subtract(end, ahead), end));
    a.set(this.scanLimit, minimum(this.lastJudged, add(scan, span(e, e.field(Request.STINT)))));
    a.jump(this.find);
  }

  suspend(): void {
    const { e } = this;
    e.setField(Request.START, indexOf(e, e.attemptStart));
    e.setField(Request.SCAN, indexOf(e, maximum(this.scan, e.attemptStart)));
  }

  limitReadAhead(): void {
    const { e, scanLimit } = this;
    const units = minimum(multiply(e.field(Request.CAPACITY), READ_AHEAD_UNITS), e.field(Request.STINT));
    e.a.set(scanLimit, minimum(this.lastJudged, add(e.position, span(e, units))));
  }

  /** Writes `find`, and falls through with a start to try. */
  emitFind(): void {
    const { e, scan } = this;
    const { a, attemptStart } = e;
    const { plan } = e.target;
    const noMatch = e.exitWith(Pcre2.ERROR_NOMATCH);
    const [found, beyondEnd] = [new Label(), new Label()];
    const exhausted = a.aside(() => {
      a.when(greater(scan, this.lastJudged), () => this.leaveWindow(found, beyondEnd));
      if (plan.approach.length === 0) a.set(attemptStart, scan);
      a.jump(e.exitWith(Status.PAUSED));
    });
    a.aside(() => {
      a.set(attemptStart, add(e.end, span(e, 1)));
      a.jump(noMatch);
    }, beyondEnd);

    a.place(this.find);
    a.set(
      scan,
      plan.approach.length > 0 ? maximum(scan, add(attemptStart, span(e, plan.minApproach))) : attemptStart,
    );
    emitScanner(e, plan.filter, scan, this.scanLimit, exhausted);
    a.place(found);
    if (plan.approach.length > 0) this.walkBack();
    else a.set(attemptStart, scan);

    // A vector test may pass more than its set, and the padding may pass it too.
    for (const { units } of this.firstUnitProbes) {
      a.when(equal(attemptStart, e.end), () => {
        a.jumpIf(e.field(Request.OPEN_END), this.consider);
        a.jump(beyondEnd);
      });
      a.jumpUnless(isUnitIn(e, unitAt(e, attemptStart), units), this.following);
    }
    a.place(this.consider);
    if (e.tree.utf && viable(e.tree.root, FORWARD, ANYTHING).max >= 0xd800) {
      jumpIfInsidePair(e, attemptStart, this.following);
    }
    if (this.asksCore) {
      const header = e.inTables(e.tables.offsetOf('header', () => e.target.header));
      a.set(e.position, e.call('nextAttempt', header, attemptStart));
      a.jumpUnless(e.position, noMatch);
      a.set(attemptStart, e.position);
    }
  }

  /** The scan is over. Before an open end, the places that it could not judge may still belong to a match. */
  private leaveWindow(found: Label, beyondEnd: Label): void {
    const { e, scan } = this;
    const { a, attemptStart, end } = e;
    const { plan } = e.target;
    if (unitsAhead(plan) > 0) {
      a.when(and(less(this.lastJudged, end), atMost(attemptStart, end)), () => {
        a.set(scan, maximum(attemptStart, add(this.lastJudged, span(e, 1))));
        if (plan.approach.length > 0 || plan.followsPcre2) a.jump(found);
        a.set(attemptStart, scan);
        runOffIf(e, 1, FORWARD);
      });
    }
    a.jump(beyondEnd);
  }

  private walkBack(): void {
    const { e, scan, lastStart } = this;
    const { a, position, attemptStart } = e;
    const [, , limit] = e.scratch;
    a.set(position, scan);
    for (const { units, max } of e.target.plan.approach) {
      a.set(limit, limitAfter(e, BACKWARD, max, attemptStart));
      emitSkip(e, { set: units, direction: BACKWARD, limit, min: 1, max });
    }
    a.set(attemptStart, position);
    runOffIf(e, greater(scan, this.lastJudged), FORWARD);
    a.set(lastStart, subtract(scan, span(e, e.target.plan.minApproach)));
    a.jumpIf(greater(attemptStart, lastStart), this.find);
  }

  /** Writes what follows a failed attempt. */
  emitAdvance(): void {
    const { e } = this;
    const { a, attemptStart } = e;
    const { plan } = e.target;
    a.jumpIf(this.isAnchored, e.exitWith(Pcre2.ERROR_NOMATCH));
    this.earnCredit();
    if (plan.followsPcre2) this.advanceAsPcre2();
    if (plan.leadingRun) a.set(attemptStart, maximum(attemptStart, e.leadingRunEnd));

    a.place(this.following);
    a.set(attemptStart, add(attemptStart, span(e, 1)));
    if (plan.approach.length > 0) a.jumpIf(atMost(attemptStart, this.lastStart), this.consider);
    a.jump(this.find);
  }

  /** In fast code the fuel carries the credit, and the pauses bound it. Guarded code leaves both to the host. */
  private earnCredit(): void {
    const { e } = this;
    e.step();
    // Without their number, the fuel that is left would not tell the host how much was spent.
    if (!e.target.inPlace) e.setField(Request.ATTEMPTS, add(e.field(Request.ATTEMPTS), 1));
    if (e.target.guarded) return;
    e.a.set(e.fuel, add(e.fuel, e.field(Request.CREDIT)));
    // The starts before one landmark can be very many, and there is no pause among them.
    if (e.target.plan.approach.length > 0) {
      e.a.jumpIf(atLeast(e.fuel, 2 ** 28), e.exitWith(Status.OUT_OF_FUEL));
    }
  }

  private advanceAsPcre2(): void {
    const { e } = this;
    const { a, attemptStart, signal, signalArgument } = e;
    const { flags, options } = e.target.facts;
    const noMatch = e.exitWith(Pcre2.ERROR_NOMATCH);
    const moved = new Label();
    if (options & Pcre2.FIRSTLINE) {
      a.when(less(attemptStart, e.end), () => a.jumpIf(isNewlineAt(e, attemptStart), noMatch));
    }
    if (e.hasSignals) {
      a.jumpIf(equal(signal, Signal.COMMIT), noMatch);
      // A verb whose mark was not found is ignored in another attempt at the same place.
      a.when(equal(signal, Signal.SKIP_TO), () => {
        a.set(e.skipsIgnored, e.skipsPassed);
        a.jump(moved);
      });
      a.when(allOf([equal(signal, Signal.SKIP), greater(signalArgument, attemptStart)]), () => {
        a.set(attemptStart, signalArgument);
        a.jump(moved);
      });
      a.set(e.skipsIgnored, 0);
    }
    a.set(attemptStart, add(attemptStart, span(e, 1)));

    a.place(moved);
    if (e.tree.newline.pair && !(flags & PatternFlag.HASCRORLF)) {
      a.jumpIf(allOf([greater(attemptStart, e.searchStart), isCrlfAt(e, attemptStart, -1)]), this.following);
    }
    a.jump(this.find);
  }
}

/** The units from a place on that the plan reads before it makes an attempt. */
function unitsAhead({ filter: { probes, bucketProbes }, approach }: Plan): number {
  if (probes.length + bucketProbes.length + approach.length === 0) return 0;
  const ends = [
    ...probes.map(({ offset, length }) => offset + length),
    ...bucketProbes.map(({ offset }) => offset + 1),
  ];
  return Math.max(1, ...ends);
}
