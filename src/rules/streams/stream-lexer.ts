import { mayBeginEarlier } from '../../core/compile.js';
import { lengthOf } from '../../search/subject.js';
import { NEVER } from '../positions/lead.js';
import type { Starts } from '../positions/starts.js';
import { type Pause, positionAfter, Walk } from '../positions/walk.js';
import type { CompiledRule, Found } from '../rule.js';
import type { Matches } from '../rule-set.js';
import type { StreamCall } from './stream-call.js';

/** A set's `findAll` on a stream. Each part gets a walk of its own, which takes up the search where the last stopped. */
export class StreamLexer implements Matches {
  /** Whether no further match can come. */
  isOver = false;
  /** Where in the call's subject the search in progress began, which may have been dropped since. */
  private from = 0;
  private pause: Pause | undefined = undefined;
  private walk: Walk | undefined = undefined;
  private isWaiting = true;
  /** While one of these is undecided, no other rule's match is known to come first. */
  private readonly awaited: readonly CompiledRule[];

  constructor(
    private readonly starts: Starts,
    private readonly call: StreamCall,
    private readonly isAnchored: boolean,
  ) {
    this.awaited = call.set.rules.filter(({ matcher }) => mayBeginEarlier(matcher.program.facts));
  }

  /** No rule has an attempt to make before this place in the stream. */
  get settled(): number {
    const { pause, call } = this;
    if (this.isOver || !call.isOpen) return Infinity;
    let first = pause?.position ?? this.from;
    for (const at of pause?.resumptions.values() ?? []) first = Math.min(first, at);
    // A search from inside a pair may give a match that starts before it.
    const isInPair = typeof call.subject === 'string' && this.starts.splitsCharacter(call.subject, first);
    return call.offset + first - Number(isInPair);
  }

  catchUp(): void {
    const shift = this.call.catchUp();
    this.from -= shift;
    this.pause &&= shifted(this.pause, shift);
    this.walk = this.isAnchored ? undefined : new Walk(this.starts, this.call, this.pause);
    this.isWaiting = false;
  }

  /** Undefined when the buffer decides no more. */
  next(): Found | undefined {
    const { call } = this;
    while (!this.isOver && !this.isWaiting) {
      const { walk, from } = this;
      const length = lengthOf(call.subject);
      // How far an empty match at an open end would step is not known yet.
      if (from > length || (from === length && call.isOpen)) break;
      const found = this.findAwaited() ?? (walk ? walk.find(from) : this.starts.findAnchored(call, from));
      if (found !== undefined && !found.hit.isPartial && (found.hit.start < length || !call.isOpen)) {
        this.from = positionAfter(found, call.subject, from);
        this.pause = undefined;
        return found;
      }
      this.stopAt(found);
    }
    return undefined;
  }

  private findAwaited(): Found | undefined {
    if (!this.call.isOpen) return undefined;
    for (const rule of this.awaited) {
      const hit = this.call.search(rule, this.from, 0);
      if (hit !== undefined) return { rule, hit };
    }
    return undefined;
  }

  /** It goes on at once if the rules that it would wait for can be served now, or are dropped. */
  private stopAt(found: Found | undefined): void {
    const { call, walk } = this;
    const undecided: [CompiledRule, number][] = found?.hit.isPartial ? [[found.rule, found.hit.start]] : [];
    this.isOver = found === undefined && (walk === undefined || !call.isOpen);
    this.isWaiting = true;
    if (this.isOver) return;
    const position = Math.max(this.pause?.position ?? this.from, found?.hit.start ?? lengthOf(call.subject));
    this.pause = walk?.pause(position, call.enough, (rule, start) => undecided.push([rule, start]));
    if (call.widen() || undecided.some(([rule, start]) => call.dropIfOverfull(rule, start))) this.catchUp();
  }
}

function shifted({ from, position, resumptions, isByLoop }: Pause, shift: number): Pause {
  const moved = Array.from(resumptions, ([rule, at]) => [rule, at === NEVER ? at : at - shift] as const);
  return { from: from - shift, position: position - shift, resumptions: new Map(moved), isByLoop };
}
