// Chooses the way of a matcher's direct searches, from its tier and from one search in every few.
import { Direct } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { readsInPlace } from '../../core/string-builtins.js';
import { jitSwitches } from '../../jit/switches.js';
import { Reading, type Traits, Variant } from '../../jit/traits.js';
import * as tiering from '../../patterns/tiering.js';
import type { Outcome } from '../outcome.js';
import type { Entrance, SearchSettings } from '../settings.js';
import { lengthOf, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { workspace } from '../workspace.js';
import { directHit, DirectSearch, MOST_STARTS } from './direct-search.js';
import { Glance, GLANCE_UNITS } from './glance.js';
import { Access, Reader } from './reader.js';
import { Screen } from './screen.js';

/** The searches between two that are looked at. With that one they are a prime number, which few cycles of subjects fit. */
const TURNS = 126;
/** In nanoseconds: of reading a unit in place, and of making a copy, on which vectors then read next to nothing. */
const IN_PLACE_UNIT_COST = 1.5;
const COPY_COST = 25;
const COPY_UNIT_COST = 0.25;
/** A single attempt gains less from vectors than a scan does. Chromium reads in place too slowly for that to tell. */
const ATTEMPT_UNIT_COST = 0.6;
/** The units that a glance reads in the time of a call. */
const IN_PLACE_CALL_UNITS = 16;
const COPIED_CALL_UNITS = 32;
/** From so many matches in a row on, a loop over them is faster in windows, which read ahead. */
const LONG_LOOP = 32;

/** Whether the limits leave room for the memory that a direct search may take, and nobody could see it start again. */
export function allowsDirectSearch({ program, limits, callout }: SearchSettings): boolean {
  const allowsWork =
    limits.credit === Direct.CREDIT && limits.depth >= Direct.STEPS && limits.heapKib >= Direct.HEAP_KIB;
  return allowsWork && callout === undefined && program.recordWords <= Direct.RECORD_WORDS;
}

export class Pilot {
  /** None before the first search that needs an engine, and if only the windows have one. */
  way: DirectSearch | undefined = undefined;
  screen: Screen;
  private isWarming = true;
  private glance: Glance | undefined = undefined;
  private shortAttempts = 0;
  /** A moving average of the units that a search reads. */
  private reads = 0;
  /** The nanoseconds that the other reading would have saved lately. While it warms up, that of a copy. */
  private regret = 0;
  /** Where the latest match that was looked at ended, and how many in a row each began where the last had ended. */
  private loopEnd = -1;
  private loopLength = 0;

  constructor(private readonly settings: Entrance) {
    this.screen = new Screen(settings, undefined);
  }

  /** Makes a direct search and learns from it. Undefined if the search is for the windows. */
  search(subject: Subject, from: number, start: number, options: number): Outcome | undefined {
    const length = lengthOf(subject);
    const triesOnce = this.screen.triesOnce(options);
    if (this.isWarming) this.noticeTier(triesOnce ? 0 : length - from);
    const { way, screen } = this;
    const isLong = length > windowSizes.line;
    if (way && !triesOnce) this.reviewLookout(way, isLong);
    screen.suit(options, isLong, way && triesOnce ? this.glanceFor(way.reader) : undefined);
    if (way === undefined) return undefined;

    const skips = isLong && screen.maySkip(options) && way.lookout !== undefined;
    way.turns = 0;
    this.followLoop(isLong && !triesOnce && !skips ? from : -1);
    if (isLong && !skips && this.prefersWindows(from, length)) return undefined;

    const copied = core().directLine === subject ? 0 : isLong ? Math.min(way.size, length) : length;
    const outcome = way.search(subject, from, start, options);
    let units = outcome === undefined ? Direct.UNITS : triesOnce || skips ? 0 : length - start;
    if (outcome?.isHit) units = (this.loopEnd = outcome.end) - (skips ? outcome.start : start);
    if (outcome !== undefined && this.loopLength === 0) way.turns = TURNS;
    if (triesOnce && units < GLANCE_UNITS) this.shortAttempts++;
    this.noteRead(way, Math.min(units, Direct.UNITS), copied, triesOnce);
    return outcome;
  }

  /** Learns from a search of all matches that is about to be made. */
  noteSearchOfAll(way: DirectSearch, text: string, start: number): void {
    this.reviewLookout(way, false);
    way.turns = TURNS;
    this.noteRead(way, text.length - start, core().directLine === text ? 0 : text.length, false);
  }

  /** A timeout could not stop the host's search of a long string. */
  private reviewLookout(way: DirectSearch, isLong: boolean): void {
    const { lookout } = this.screen;
    if (isLong) way.lookout = !this.settings.clock && lookout?.onTexts.review() ? lookout : undefined;
    else lookout?.onLines.review();
  }

  /** A glance neither counts steps nor looks at the clock. Before a pattern has code, its automaton would load the JIT. */
  private glanceFor({ access, counter }: Reader): Glance | undefined {
    const { program, tier } = this.settings;
    if (access === Access.INTERPRETED || counter !== undefined) return undefined;
    if (this.shortAttempts >= jitSwitches.automatonAfter && tier.automaton)
      this.glance ??= new Glance(tier.automaton, program.facts.groupCount > 0);
    if (!this.glance?.account.review()) return undefined;
    this.glance.worth = access === Access.IN_PLACE ? IN_PLACE_CALL_UNITS : COPIED_CALL_UNITS;
    return this.glance;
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

  /** @param copied The units that a copy would take, or 0 if another pattern has made one. */
  private noteRead(way: DirectSearch, units: number, copied: number, triesOnce: boolean): void {
    const { program, tier } = this.settings;
    const isInPlace = way.reader.access === Access.IN_PLACE;
    const unitCost = triesOnce && core().nodeBuffer ? ATTEMPT_UNIT_COST : IN_PLACE_UNIT_COST;
    const loss =
      unitCost * Math.min(units, 2 * MOST_STARTS) - (copied && COPY_COST + COPY_UNIT_COST * copied);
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
    const isNew = this.way === undefined;
    if (engine === 'auto' && !hasCode && !program.prefersJit && !tiering.isWorthCompiling(tier, 0)) {
      if (isNew || this.screen.traits !== tier.traits) this.take(this.interpreter(), tier.traits, true);
      return;
    }
    const suitsInPlace = isNew ? IN_PLACE_UNIT_COST * unitsAhead < COPY_COST : this.regret <= 0;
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
    this.screen = new Screen(this.settings, traits);
    this.way = reader && new DirectSearch(program, reader, this.screen);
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
