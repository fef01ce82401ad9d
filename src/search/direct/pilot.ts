// Chooses the way of a matcher's direct searches, from its tier and from one search in every few.
import { Direct, Pcre2 } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { hostCosts } from '../../core/host-costs.js';
import { readsInPlace } from '../../core/string-builtins.js';
import { jitSwitches } from '../../jit/switches.js';
import { Reading, type Traits, Variant } from '../../jit/traits.js';
import * as tiering from '../../patterns/tiering.js';
import type { Entrance, SearchSettings } from '../settings.js';
import { lengthOf, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { workspace } from '../workspace.js';
import { DIRECT_OPTIONS, directHit, DirectSearch, MOST_STARTS } from './direct-search.js';
import { GLANCE_UNITS } from './glance.js';
import { Access, GAVE_UP, Reader } from './reader.js';
import { Screen } from './screen.js';

/** The searches between two that are looked at. With that one they are a prime number, which few cycles of subjects fit. */
const TURNS = 126;
/** In nanoseconds: of making a copy, on which vectors then read next to nothing. */
const COPY_COST = 25;
const COPY_UNIT_COST = 0.25;
/** From so many matches in a row on, a loop over them is faster in windows, which read ahead. */
const LONG_LOOP = 32;

/** Whether the limits leave room for the memory that a direct search may take, and nobody could see it start again. */
function allowsDirectSearch({ program, limits, callout }: SearchSettings): boolean {
  const allowsWork =
    limits.credit === Direct.CREDIT && limits.depth >= Direct.STEPS && limits.heapKib >= Direct.HEAP_KIB;
  return allowsWork && callout === undefined && program.recordWords <= Direct.RECORD_WORDS;
}

/**
 * The nanoseconds by which reading some units in place is slower than on a copy.
 * @param copied The units that the copy would take, or 0 if another pattern has made it.
 */
function lossInPlace(units: number, copied: number): number {
  const copyCost = copied > 0 ? COPY_COST + COPY_UNIT_COST * copied : 0;
  return hostCosts().inPlaceUnit * Math.min(units, 2 * MOST_STARTS) - copyCost;
}

export class Pilot {
  /** None before the first search that needs an engine, and if only the windows have one. */
  way: DirectSearch | undefined = undefined;
  private isWarming = true;
  /** A moving average of the units that a search reads. */
  private reads = 0;
  /** The nanoseconds that the other reading would have saved lately. While it warms up, that of a copy. */
  private regret = 0;
  /** Where the latest match that was looked at ended, and how many in a row each began where the last had ended. */
  private loopEnd = -1;
  private loopLength = 0;

  constructor(private readonly settings: Entrance) {}

  /** Makes a direct search and learns from it. It gives up on one that is for the windows. */
  search(subject: Subject, from: number, start: number, options: number): number {
    const { settings } = this;
    if (options & ~DIRECT_OPTIONS || !allowsDirectSearch(settings)) return GAVE_UP;
    const length = lengthOf(subject);
    if (this.isWarming) this.noticeTier(settings.program.isAnchoredUnder(options) ? 0 : length - from);
    const { way } = this;
    if (way === undefined) return GAVE_UP;

    const isLong = length > windowSizes.line;
    settings.look = way.screen.review(options, isLong);
    const triesOnce = way.screen.triesOnce(options);
    const skips = isLong && way.screen.lookoutInText(options) !== undefined;
    way.turns = 0;
    this.followLoop(isLong && !triesOnce && !skips ? from : -1);
    if (isLong && !skips && this.prefersWindows(from, length)) return GAVE_UP;

    const copied = core().directLine === subject ? 0 : isLong ? Math.min(way.size, length) : length;
    const status = way.search(subject, from, start, options);
    const hasGivenUp = status < Pcre2.ERROR_NOMATCH;
    let units = hasGivenUp ? Direct.UNITS : triesOnce || skips ? 0 : length - start;
    if (status > 0) units = (this.loopEnd = directHit(0).end) - (skips ? directHit(0).start : start);
    if (!hasGivenUp && this.loopLength === 0) way.turns = TURNS;
    if (triesOnce && units < GLANCE_UNITS) way.screen.shortAttempts++;
    this.noteRead(way, Math.min(units, Direct.UNITS), copied);
    return status;
  }

  /** The same for all matches at once. */
  searchAll(text: string): number {
    const { way } = this;
    const copied = core().directLine === text ? 0 : text.length;
    const count = way?.searchAll(text) ?? GAVE_UP;
    if (way === undefined || count < 0) return count;
    way.screen.lookout?.review(false);
    way.turns = TURNS;
    this.noteRead(way, text.length, copied);
    return count;
  }

  /** While each search begins where the library's last one ended, each is looked at. */
  private followLoop(from: number): void {
    const { end } = directHit(0);
    const carriesOn =
      from > 0 && from >= end && from <= end + 2 && (this.loopLength === 0 || end === this.loopEnd);
    this.loopLength = carriesOn ? this.loopLength + 1 : 0;
  }

  /** Whether searches have been reading too much. A long loop over matches counts as one, and others like it may follow. */
  private prefersWindows(from: number, length: number): boolean {
    const { readAhead } = workspace();
    const isInWindows = readAhead.awaits(this.settings, from);
    if ((isInWindows ? readAhead.wanted : this.loopLength) >= LONG_LOOP) this.reads = Direct.UNITS;
    if (isInWindows) return true;
    if (this.reads <= (length > windowSizes.piece ? MOST_STARTS : windowSizes.piece >> 1)) return false;
    this.reads -= this.reads >> 5;
    return true;
  }

  private noteRead(way: DirectSearch, units: number, copied: number): void {
    const { program, tier } = this.settings;
    const isInPlace = way.reader.access === Access.IN_PLACE;
    const loss = lossInPlace(units, copied);
    tier.used = true;
    this.reads += (units - this.reads) >> 3;
    if (!isInPlace) way.size = windowSizes.least + Math.min(2 * this.reads, windowSizes.piece >> 1);
    if (this.isWarming) this.regret += loss;
    else this.regret = Math.max(0, this.regret + (TURNS + 1) * (isInPlace ? loss : -loss));
    if (!this.isWarming && this.regret > tiering.recompileCost(program)) this.chooseCode(!isInPlace, true);
  }

  /** Stays on the interpreter until the pattern has code, or has earned some. */
  private noticeTier(unitsAhead: number): void {
    const { engine, program, tier } = this.settings;
    const hasCode = tier.has(Reading.UNITS) || tier.has(Reading.IN_PLACE);
    const { way } = this;
    if (engine === 'auto' && !hasCode && !program.prefersJit && !tiering.isWorthCompiling(tier, 0)) {
      if (way === undefined || way.screen.traits !== tier.traits)
        this.take(this.interpreter(), tier.traits, true);
      return;
    }
    const suitsInPlace = way ? this.regret <= 0 : hostCosts().inPlaceUnit * unitsAhead < COPY_COST;
    this.chooseCode(suitsInPlace, !hasCode || jitSwitches.alwaysInPlace);
    this.isWarming = false;
  }

  /** @param mayCompile Whether the reading that suits better is worth its own code, if only the other has some. */
  private chooseCode(suitsInPlace: boolean, mayCompile: boolean): void {
    const { engine, program, tier } = this.settings;
    const traits = engine === 'interpreter' ? undefined : tier.analyse();
    const code = traits && this.readerOfCode(traits, suitsInPlace, mayCompile);
    const mayInterpret = engine !== 'jit' && !program.prefersJit && (!traits || tier.refusal !== undefined);
    this.take(code ?? (mayInterpret ? this.interpreter() : undefined), traits, false);
    this.regret = 0;
  }

  private take(reader: Reader | undefined, traits: Traits | undefined, warms: boolean): void {
    const { program, tier, limits, clock } = this.settings;
    this.way = reader && new DirectSearch(program, reader, new Screen(this.settings, reader, traits));
    if (reader === undefined || !(warms || clock || limits.steps(0) < Direct.STEPS)) return;
    const cost = reader.access === Access.INTERPRETED ? tiering.stepCost(program) : tiering.FAST_STEP_COST;
    reader.counter = (steps, units) => {
      if (warms) tiering.noteInterpreted(tier, steps, units);
      else clock?.charge(cost * steps);
      return steps < limits.steps(0);
    };
  }

  private interpreter(): Reader {
    const { program, tier } = this.settings;
    return new Reader(program, tier.interpreted, Access.INTERPRETED, program.utf);
  }

  private readerOfCode(traits: Traits, suitsInPlace: boolean, mayCompile: boolean): Reader | undefined {
    const { program, tier } = this.settings;
    if (traits.firstVariant !== Variant.FAST) return undefined;
    const isWanted = jitSwitches.alwaysInPlace || (suitsInPlace && readsInPlace());
    const isInPlace = mayCompile
      ? isWanted && traits.readsAlone && !program.spec.isForBytes && !tier.isSaved
      : tier.has(Reading.IN_PLACE) && (isWanted || !tier.has(Reading.UNITS));
    const inPlace = isInPlace ? tier.routine(Reading.IN_PLACE, Variant.FAST) : undefined;
    if (inPlace !== undefined) return new Reader(program, inPlace, Access.IN_PLACE, false);
    const routine = tier.routine(Reading.UNITS, Variant.FAST);
    return routine && new Reader(program, routine, Access.COPIED, traits.readsSurrogates);
  }
}
