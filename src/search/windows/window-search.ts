// Any search: on a subject of any length, with any option, and up to the limits.
import { Open, Pcre2, Request, Uses } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import type { Program } from '../../patterns/program.js';
import { searchOnBestEngine } from '../engines/strategy.js';
import { searchError } from '../limits.js';
import { OPEN } from '../options.js';
import { Hit, Miss, NEEDS_EARLIER, NO_MATCH, type Outcome } from '../outcome.js';
import type { SearchSettings } from '../settings.js';
import { lengthOf, type Subject, startFor } from '../subject.js';
import { workspace } from '../workspace.js';

/** @param wantedOrigin Where `\G` holds. It is `wantedFrom`, unless the search is being taken up again. */
export function searchInWindows(
  settings: SearchSettings,
  subject: Subject,
  wantedFrom: number,
  options: number,
  wantedOrigin: number,
): Outcome {
  const { program, tier, clock } = settings;
  const from = startFor(program, subject, wantedFrom);
  const origin = wantedOrigin === wantedFrom ? from : wantedOrigin;
  const space = workspace();
  const { readAhead } = space;
  const isKnown = space.windows.turnTo(subject, from, settings, (options & Open.END) !== 0);
  const carriesOn = isKnown && readAhead.awaits(settings, from) && readAhead.options === options;
  if (carriesOn && readAhead.left > 0) return readAhead.takeFrom(subject);

  // A mark points into code, which may be evicted before its record is taken.
  const mayReadAhead =
    (options & ~(OPEN | Pcre2.NOTEMPTY_ATSTART)) === 0 && (program.facts.features & Uses.MARK) === 0;
  const capacity = readAhead.want(carriesOn && mayReadAhead);
  const input = { settings, space, subject, from, origin, options, capacity };
  tier.used = true;
  const status = clock ? clock.run(() => searchOnBestEngine(input)) : searchOnBestEngine(input);
  if (status < 0)
    return status === Pcre2.ERROR_PARTIAL ? partialHit(program, subject) : missFor(program, status);
  readAhead.hold(settings, program, options, space.results >> 2, status);
  return readAhead.takeFrom(subject);
}

function partialHit({ recordWords }: Program, subject: Subject): Hit {
  const record = workspace().reserveResults(recordWords) >> 2;
  const { words, request } = core();
  const markAt = record + recordWords - 1;
  words.fill(-1, record, markAt);
  words[record] = request[Request.START];
  words[record + 1] = lengthOf(subject);
  words[markAt] = request[Request.MARK];
  return new Hit(words, record, true);
}

function missFor(program: Program, status: number): Miss {
  if (status === Status.RAN_OFF_BEGIN) return NEEDS_EARLIER;
  if (status !== Pcre2.ERROR_NOMATCH) throw searchError(status);
  const mark = program.markAt(core().request[Request.MARK]);
  return mark === undefined ? NO_MATCH : new Miss(mark);
}
