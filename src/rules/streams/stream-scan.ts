import { Lead, NEVER } from '../positions/lead.js';
import { RuleScan } from '../positions/rule-scan.js';
import type { Describe } from '../rule-set.js';
import type { StreamCall } from './stream-call.js';

interface Pending<Result> {
  /** In the stream. */
  readonly start: number;
  readonly rule: number;
  readonly result: Result;
}

/** A set's `scan` on a stream. Each rule goes its own way, and a match waits until no rule can find an earlier one. */
export class StreamScan<Result> {
  /** No rule has an attempt to make before this place in the stream. */
  settled = 0;
  private scans: RuleScan[];
  /** In order. Those before `taken` have been given. */
  private pending: Pending<Result>[] = [];
  private taken = 0;
  private isStale = false;
  /** Where in the stream the latest match starts. */
  private latest = -Infinity;

  constructor(
    private readonly call: StreamCall,
    private readonly describe: Describe<Result>,
  ) {
    this.scans = call.set.rules.map((rule) => new RuleScan(rule, call, 0));
  }

  catchUp(): void {
    this.isStale = true;
  }

  /** Null when the buffer decides no more. */
  next(): Result | null {
    if (this.isStale) this.search();
    const { pending, taken } = this;
    if (taken === pending.length || (pending[taken].start >= this.settled && this.call.isOpen)) return null;
    this.taken++;
    return pending[taken].result;
  }

  private search(): void {
    const { call } = this;
    this.isStale = false;
    if (this.taken > 0) this.pending = this.pending.slice(this.taken);
    this.taken = 0;
    const known = this.pending.length;
    do this.searchPart();
    while (call.widen());
    if (this.pending.length > known) this.pending.sort((a, b) => a.start - b.start || a.rule - b.rule);

    let first = NEVER;
    for (const scan of this.scans) {
      if (scan.isUndecided && call.dropIfOverfull(scan.rule, scan.from)) scan.isOver = true;
      if (!scan.isOver) first = Math.min(first, scan.from);
    }
    if (this.scans.some(({ isOver }) => isOver)) this.scans = this.scans.filter(({ isOver }) => !isOver);
    this.settled = first === NEVER ? Infinity : call.offset + first;
  }

  private searchPart(): void {
    const { call, scans } = this;
    // The literals are not looked for again for the sake of a rule that is far behind.
    const enoughBefore = call.offset + call.enough;
    const shift = call.catchUp();
    const [floor, enough] = [enoughBefore - call.offset, call.enough];
    let first = call.subject.length;
    for (const scan of scans) {
      scan.moveOn(shift);
      if (scan.from >= floor) first = Math.min(first, scan.from);
    }
    const [, index] = call.set.indexer.survey(call.subject, first, true);
    for (const scan of scans) scan.follow(scan.from >= first ? Lead.for(scan.rule, call, index) : undefined);
    for (const scan of scans) this.gather(scan, enough);

    // Rules that have put their last attempts off make those that keep a match waiting.
    const latest = this.latest - call.offset;
    if (latest >= enough) for (const scan of scans) if (scan.from <= latest) this.gather(scan, latest + 1);
  }

  private gather(scan: RuleScan, enough: number): void {
    const { call } = this;
    const { rule } = scan;
    scan.enough = enough;
    for (let hit; (hit = scan.next()) !== null;) {
      const start = call.offset + hit.start;
      this.latest = Math.max(this.latest, start);
      this.pending.push({ start, rule: rule.index, result: this.describe(rule, call.subject, hit) });
    }
  }
}
