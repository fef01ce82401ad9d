import type { Facts } from '../core/compile.js';
import { Pcre2, Uses } from '../core/constants.js';
import { PCRESyntaxError } from '../core/errors.js';
import { readMark } from '../core/strings.js';
import type { Compiled } from '../jit/tree-of.js';
import { fromByteCharacters } from '../syntax/for-bytes.js';
import type { PatternSpec, PreparedSource } from '../syntax/source.js';
import { prepareSources, type Sources } from './prepare.js';

/** What compiling a pattern has shown, as plain data. */
export interface Outline {
  readonly facts: Facts;
  /** Whether the bytecode says less than the pattern means, so that PCRE2's own matchers cannot run it. */
  readonly needsJit: boolean;
  /** Whether it starts on the JIT: because it must, or because the interpreter would need its counts written out. */
  readonly prefersJit: boolean;
  readonly hasUnboundedLookbehind: boolean;
}

export function outlineOf(facts: Facts, { prepared, uncounted }: Sources): Outline {
  const { names, directives } = prepared;
  return {
    facts: names ? { ...facts, names } : facts,
    needsJit: uncounted.directives.size > 0,
    prefersJit: directives.size > 0,
    hasUnboundedLookbehind:
      directives.size > 0 && [...directives.values()].some(({ kind }) => kind === 'lookbehind'),
  };
}

/** What is known about a pattern. It never changes, so equal patterns share it. */
export class Program implements Outline, Compiled {
  readonly facts: Facts;
  readonly needsJit: boolean;
  readonly prefersJit: boolean;
  readonly hasUnboundedLookbehind: boolean;
  readonly utf: boolean;
  /** Whether a pair is one character to the user. A translated pattern may handle that without UTF mode. */
  readonly stepsOverPairs: boolean;
  /** The words in one record of results: a start and an end for each group, and the mark. */
  readonly recordWords: number;
  /** The units before its start that an attempt can read. It may be `Infinity`. */
  readonly reach: number;

  /** @param knownSources Saved code comes without them, and seldom needs them. */
  constructor(
    readonly spec: PatternSpec,
    readonly outline: Outline,
    private knownSources: Sources | undefined,
  ) {
    const { facts } = outline;
    this.facts = facts;
    this.needsJit = outline.needsJit;
    this.prefersJit = outline.prefersJit;
    this.hasUnboundedLookbehind = outline.hasUnboundedLookbehind;
    this.utf = (facts.options & Pcre2.UTF) !== 0;
    this.stepsOverPairs = this.utf || (spec.settings.options & Pcre2.UTF) !== 0;
    this.recordWords = 2 * (facts.groupCount + 1) + 1;
    this.reach = reachOf(outline);
  }

  get readsUtf8(): boolean {
    return this.spec.isForBytes === true && this.stepsOverPairs;
  }

  get prepared(): PreparedSource {
    return this.sources.prepared;
  }

  get sources(): Sources {
    return (this.knownSources ??= prepareSources(this.spec));
  }

  /** A text out of the compiled pattern, as it stood in the source. */
  asWritten(text: string): string {
    return this.spec.isForBytes && !this.stepsOverPairs ? fromByteCharacters(text) : text;
  }

  /** The name of a mark that an engine points to. */
  markAt(address: number): string | undefined {
    const name = readMark(address);
    return name && this.asWritten(name);
  }

  isAnchoredUnder(options: number): boolean {
    return ((this.facts.options | options) & Pcre2.ANCHORED) !== 0;
  }

  /** Points at the first thing in the pattern that only generated code can match. */
  needsJitError(obstacle: string): PCRESyntaxError {
    const { uncounted } = this.sources;
    const [[offset, { kind }]] = [...uncounted.directives].sort(([a], [b]) => a - b);
    const reason = `only the JIT can match this ${kind}, but ${obstacle}`;
    return new PCRESyntaxError(reason, 0, this.spec.source, uncounted.originalOffset(offset));
  }
}

/** Beyond its lookbehinds an attempt can look at one more character, as `\b` does, or at a CR LF. */
function reachOf({ facts: { reach, features, options }, hasUnboundedLookbehind }: Outline): number {
  const leadsFurther = reach > 0 && (features & (Uses.CALL | Uses.SCAN)) !== 0;
  if (leadsFurther || hasUnboundedLookbehind) return Infinity;
  return (options & Pcre2.UTF ? 2 * reach : reach) + 2;
}
