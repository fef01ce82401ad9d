import { Pcre2, Request, Uses } from '../core/constants.js';
import { core } from '../core/core.js';
import { Status } from '../core/status.js';
import { lengthOfText } from '../core/text.js';
import { isInsidePair, startOfFlags } from './characters.js';
import type { SearchSettings } from './meter.js';
import { Own } from './options.js';
import type { Window } from './window.js';
import { windowSizes } from './window-sizes.js';
import type { Span } from './windows.js';
import type { Workspace } from './workspace.js';

/** One search, as it is asked for. */
export interface Input {
  readonly settings: SearchSettings;
  readonly space: Workspace;
  readonly text: string;
  /** Never inside a pair that is one character to the pattern. */
  readonly from: number;
  readonly options: number;
  /** The most records that are of use. */
  readonly capacity: number;
}

/** An engine, with what it carries from one window to the next. */
export interface Runner {
  /** The units before an attempt that it is given, unless it asks for more. */
  readonly margin: number;
  /** It makes no attempt further than this from the subject's end. */
  readonly tail: number;
  readonly readsSurrogates: boolean;
  /** Whether it would rather read Latin-1, now that the subject is being read at length. */
  prefersLatin1(): boolean;
  /** Runs the request, and gives the number of records written or a negative status. */
  run(window: Window): number;
}

/** Moves a window over the subject, until an engine ends for another reason than an edge. */
export class Sweep implements Span {
  start = 0;
  leastEnd = 0;
  end = 0;
  /** Whether an engine has run on less than the whole subject. */
  wasCut = false;
  /** The first start position that has not been ruled out. */
  private next: number;
  /** How far the window is to reach back from there, and ahead. */
  private margin = 0;
  private size: number;

  /** @param isWhole Whether the window is to be the whole subject. */
  constructor(
    private readonly input: Input,
    private readonly isWhole: boolean,
  ) {
    this.next = input.from;
    this.size = Math.max(windowSizes.least, input.settings.program.appetite);
  }

  /** Gives the number of records written, or a negative status. Called again, it takes up where it stopped. */
  run(runner: Runner): number {
    const { text, options, settings, space } = this.input;
    const length = lengthOfText(text);
    if (length - this.next > runner.tail) this.skipTo(length - runner.tail);
    this.margin = Math.max(this.margin, runner.margin);
    this.leastEnd = this.next + 1;
    for (;;) {
      const window = this.cover(runner);
      this.openRequest(window);
      const status = runner.run(window);
      const hasScannedAll = status === Pcre2.ERROR_NOMATCH && !settings.program.isAnchoredUnder(options);
      const stop = core().request[Request.START];
      const passed = Math.max(0, Math.min(stop, window.end) - this.next);
      space.windows.recogniser.noteWork(hasScannedAll ? window.end - this.next : passed);
      this.next += passed;

      const ranOffEnd =
        status === Pcre2.ERROR_PARTIAL || (status === Pcre2.ERROR_NOMATCH && stop >= window.end);
      if (ranOffEnd && window.end < length) this.growAhead(window);
      else if (status === Status.RAN_OFF_BEGIN) this.growBack(window);
      else return status;
      if (settings.clock?.hasExpired(passed)) return Status.TIMEOUT;
    }
  }

  private skipTo(position: number): void {
    const { text, settings } = this.input;
    this.next = settings.program.utf && isInsidePair(text, position) ? position - 1 : position;
  }

  /** What an attempt has read is read again, so the window at least doubles that. */
  private growAhead(window: Window): void {
    const size = Math.min(4 * this.size, windowSizes.most);
    this.input.settings.program.appetite = size;
    this.size = Math.max(size, 2 * (window.end - this.next));
    this.leastEnd = this.next + this.size;
  }

  /** The margin is copied again at each move, so the window reaches as far ahead. */
  private growBack(window: Window): void {
    this.margin = 4 * Math.max(this.margin, this.next - window.start);
    this.size = Math.max(this.size, this.margin, window.end - this.next);
  }

  private cover(runner: Runner): Window {
    const { text, settings, space } = this.input;
    const { windows } = space;
    const length = lengthOfText(text);
    if (length <= windowSizes.line) return windows.onLine(text, runner.readsSurrogates);

    this.placeSpan(length);
    const { copied } = windows;
    const isAtLength = Math.max(this.end - this.next, copied) >= windowSizes.narrow;
    const narrow = isAtLength && runner.prefersLatin1() ? windows.inLatin1(text, this) : undefined;
    const window = narrow ?? windows.inUtf16(text, this, runner.readsSurrogates);
    // Each search that has to copy tries to do with less than the last. If it cannot, the appetite grows again.
    if (windows.copied > copied) settings.program.appetite -= settings.program.appetite >> 2;
    return window;
  }

  private placeSpan(length: number): void {
    const { text, settings } = this.input;
    if (this.isWhole) {
      this.leastEnd = this.end = length;
      return;
    }
    this.start = this.next > this.margin ? this.next - this.margin : 0;
    if (settings.program.facts.features & Uses.GRAPHEME) this.start = startOfFlags(text, this.start);
    this.end = Math.min(length, this.next + this.size);
    this.leastEnd = Math.min(length, this.leastEnd);
  }

  private openRequest(window: Window): void {
    const { text, from, options, capacity, space, settings } = this.input;
    const { recordWords } = settings.program;
    const [opensBegin, opensEnd] = [window.start > 0, window.end < lengthOfText(text)];
    this.wasCut ||= opensBegin || opensEnd;
    const results = space.reserveResults(recordWords);
    space.hasLineRequest = false;
    window.offer(opensBegin, opensEnd || (options & Pcre2.PARTIAL_HARD) !== 0);

    const { request } = core();
    request[Request.FROM] = Math.max(from, window.start - 1);
    request[Request.START] = request[Request.SCAN] = this.next;
    request[Request.OPTIONS] = options & ~Own.EXISTENCE;
    request[Request.RESULTS] = results;
    request[Request.CAPACITY] = capacity === 1 ? 1 : Math.min(capacity, space.resultWords / recordWords);
    request[Request.MARK] = 0;
  }
}
