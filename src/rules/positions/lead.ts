import type { Guide } from '../../jit/profile.js';
import { lengthOf, type Subject, unitScale } from '../../search/subject.js';
import type { Call } from '../call.js';
import type { RuleIndex } from '../index/rule-index.js';
import type { CompiledRule } from '../rule.js';
import { walkBack } from './walk-back.js';

/** Beyond any subject, and still a small integer. */
export const NEVER = 2 ** 31 - 1;

/** An approach that is no longer than this is not worth walking at the end of each part of a stream. */
const SHORT_APPROACH = 128;

/** The attempts from which a rule can reach a literal of its guide. */
export class Lead {
  /** @param index It has just scanned the call's subject. */
  static for(rule: CompiledRule, call: Call, index: RuleIndex | undefined): Lead | undefined {
    const hits = index?.hitsOf(rule.index);
    const guide = index?.entries[rule.index].guide;
    return hits && guide && new Lead(rule.view(call.subject), guide, hits, call.isOpen);
  }

  /** The hits before it are passed. */
  private nextHit = 0;
  /** The earliest start that belongs to the next hit, or -1 if that is not worked out yet. */
  private earliest = -1;

  /** @param hits Where the literals end, in order. */
  private constructor(
    private readonly subject: Subject,
    private readonly guide: Guide,
    private readonly hits: readonly number[],
    private readonly isOpen: boolean,
  ) {}

  /** Whether the latest start was for a literal that has yet to come in the stream. */
  get isBeyondHits(): boolean {
    return this.nextHit === this.hits.length;
  }

  /** The first start from `position` on that the hits allow. */
  nextStart(position: number): number {
    const { guide, hits, subject } = this;
    while (this.nextHit < hits.length && hits[this.nextHit] - guide.least < position) {
      this.nextHit++;
      this.earliest = -1;
    }
    if (this.earliest < 0) {
      this.earliest = this.isBeyondHits
        ? this.startBeyondHits(position)
        : walkBack(subject, guide.approach, hits[this.nextHit], position);
    }
    return Math.max(position, this.earliest);
  }

  /** A match whose literal ends after an open end has got there over the same approach. */
  private startBeyondHits(floor: number): number {
    const { subject } = this;
    const { approach } = this.guide;
    if (!this.isOpen) return NEVER;
    let longest = 0;
    for (let i = 0; i < approach.length; i++) longest += unitScale(subject) * approach[i].max;
    const end = lengthOf(subject);
    return longest <= SHORT_APPROACH
      ? Math.max(floor, end - longest)
      : walkBack(subject, approach, end, floor);
  }
}
