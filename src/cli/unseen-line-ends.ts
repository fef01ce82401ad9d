// A pattern that asks for a line end which it is never shown finds nothing, and that looks like an answer.
import type { CompiledPattern } from './compile.js';
import { LF } from './lines.js';
import { CLASS } from './match/confine.js';
import { placeOf } from './pattern-texts.js';
import type { Settings } from './settings.js';

const LINE_FEED = String.raw`\n|\\(?:\n|n|x0[aA]|x\{0*[aA]\})`;
const RETURN = String.raw`\r|\\(?:\r|r|x0[dD]|x\{0*[dD]\})`;
/** One in a class, or an optional one as in `\r?$`, does no harm. */
const TOKEN = new RegExp(String.raw`${CLASS}|(?:(${LINE_FEED})|(${RETURN}))(?![?*]|\{0)|\\.`, 'gsu');
const IGNORES_WHITE_SPACE = /\(\?[\^a-zA-Z]*x/;

/** A warning for the first such pattern. */
export function unseenLineEnd(patterns: readonly CompiledPattern[], settings: Settings): string | undefined {
  const hidesLineFeeds = settings.terminator === LF && !settings.multiline;
  for (const pattern of patterns) {
    const { source } = pattern;
    const meant = IGNORES_WHITE_SPACE.test(source) ? source.replace(/#.*|[\r\n]/g, '') : source;
    for (const [, lineFeed, carriageReturn] of meant.matchAll(TOKEN)) {
      if (lineFeed && hidesLineFeeds) {
        return `${placeOf(pattern)}: a line feed never matches without -M; for several patterns, repeat -e`;
      }
      if (carriageReturn && settings.endsLinesAtCr) {
        return `${placeOf(pattern)}: a carriage return ends a line, and never matches without -U or --encoding=none`;
      }
    }
  }
  return undefined;
}
