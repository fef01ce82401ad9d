// Subroutine calls, on the backtracking stack and never on the host's. A subroutine's code is written once, and
// finds its way back by the number of the call site.
import { writesOf } from '../analysis/writes.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import { add, allOf, copyWords, equal, load32, notEqual } from '../assembler/integers.js';
import { CharSet, type Range } from '../../unicode/char-set.js';
import type { Call, Subroutine } from '../tree.js';
import { captureWords, GROUP_BYTES, popCaptures, pushCaptures } from './captures.js';
import type { Emitter } from './emitter.js';
import { outermostScope, type Scope } from './scope.js';
import { Stalls } from './stalls.js';
import { Signal } from './verbs.js';

interface Linkage {
  readonly entry: Label;
  readonly retry: Label;
  /** For each call site, where the subroutine goes when it has matched, and when it has failed. */
  readonly returns: Label[];
  readonly failures: Label[];
}

export class Calls {
  private readonly linkages = new Map<Subroutine, Linkage>();
  readonly stalls: Stalls;
  /** Of the innermost call. It begins with the height of its frame. */
  private readonly state: readonly [frame: Local, ...rest: Local[]];
  private readonly accepted: Local;

  constructor(private readonly e: Emitter) {
    this.stalls = new Stalls(e);
    this.state = [e.a.local(), ...this.stalls.state];
    this.accepted = e.a.local();
  }

  /**
   * A frame holds the caller's values of all that the subroutine changes, and on top the number of the site.
   * On return they are put back, and the subroutine's are pushed in case it is backtracked into.
   */
  emit({ subroutine, returned }: Call, scope: Scope, fail: Label): Label {
    const { e, state, accepted } = this;
    const { a, stack } = e;
    const [frame] = state;
    const linkage = this.linkageOf(subroutine);
    const writes = writesOf(subroutine.body);
    const kept = [...stack.localsAround(scope), ...state];
    const saved = [...e.notes, ...kept];

    e.step();
    pushCaptures(e, writes);
    stack.push([...saved, linkage.returns.length]);
    a.set(frame, stack.height());
    this.stalls.beginCall();
    a.jump(linkage.entry);

    const failed = a.aside(() => {
      stack.shrink(1);
      stack.pop(saved);
      popCaptures(e, writes);
      // A verb inside a call ends that call only.
      if (e.hasSignals) {
        a.jumpUnless(allOf([notEqual(e.signal, Signal.NONE), equal(e.signalOrigin, subroutine.group)]), fail);
        a.set(e.signal, Signal.NONE);
      }
      a.jump(fail);
    });
    linkage.failures.push(failed);
    linkage.returns.push(a.place());

    this.stalls.endCall(subroutine.direction);
    pushCaptures(e, writes);
    stack.push([...state, accepted]);
    const [address] = e.scratch;
    const capturesOffset = -4 * (captureWords(writes) + saved.length + 1);
    const locateFrame = (): void => a.set(address, add(stack.addressOf(frame), capturesOffset));
    for (const [first, last] of gaps(writes.firstGroup, writes.lastGroup, returned)) {
      locateFrame();
      const offset = GROUP_BYTES * (first - writes.firstGroup);
      a.do(copyWords(e.record, GROUP_BYTES * first, address, offset, 2 * (last - first + 1)));
      e.seam(scope);
    }
    locateFrame();
    stack.read(kept, address, 4 * (captureWords(writes) + e.notes.length));

    return a.aside(() => {
      stack.pop([...state, accepted]);
      popCaptures(e, writes);
      a.jumpIf(accepted, failed);
      a.jump(linkage.retry);
    });
  }

  /** Writes the subroutines that were called, and those that they call. */
  emitSubroutines(): void {
    const { e, accepted } = this;
    const { a, stack } = e;
    const [frame] = this.state;
    const exits = [];
    for (const [{ group, direction, body }, linkage] of this.linkages) {
      const [matched, failed] = [new Label(), new Label()];
      e.seam({ repeats: false });
      const accept = a.aside(() => {
        stack.cutTo(frame);
        a.set(accepted, 1);
        a.jump(matched);
      });
      a.aside(() => {
        const scope = { ...outermostScope(direction), repeats: true, stacked: true, called: group, accept };
        const retry = e.emit(body, scope, failed);
        a.set(accepted, 0);
        a.jump(matched);
        a.aside(() => a.jump(retry), linkage.retry);
      }, linkage.entry);
      exits.push([matched, linkage.returns] as const, [failed, linkage.failures] as const);
    }
    for (const [label, sites] of exits) {
      e.seam({ repeats: false });
      a.aside(() => a.jumpBy(load32(stack.addressOf(frame), -4), sites), label);
    }
  }

  private linkageOf(subroutine: Subroutine): Linkage {
    const linkage = this.linkages.get(subroutine) ?? {
      entry: new Label(),
      retry: new Label(),
      returns: [],
      failures: [],
    };
    this.linkages.set(subroutine, linkage);
    return linkage;
  }
}

/** The stretches from `first` to `last` that are not `excluded`. */
function gaps(first: number, last: number, excluded: readonly number[]): Range[] {
  return CharSet.range(first, last)
    .minus(CharSet.fromRanges(excluded.map((group) => [group, group])))
    .ranges();
}
