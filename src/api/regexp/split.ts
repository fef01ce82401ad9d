import { Pcre2, Uses } from '../../core/constants.js';
import { lengthOfText, restOfText, sliceOfText } from '../../core/text.js';
import { bounded, UNBOUNDED } from '../../jit/traits.js';
import { advanceIndex } from '../../search/subject.js';
import { toInteger, toLength, toText } from '../arguments/coerce.js';
import { patternIn, hasBuiltinExec, regExpExec } from './exec.js';
import { ExecLoop, isUnicode, underTimeout } from './exec-loop.js';
import { Flag } from '../arguments/flags.js';
import type { Pattern } from '../pattern.js';
import { allHits } from '../pattern-scan.js';
import { stepsAsPcre2 } from '../../search/scan.js';
import { patternWithoutCopy, type Species, speciesOf } from './species.js';

/** A piece of the subject, or a capture, which may be unset. */
type Pieces = (string | undefined)[];

export function split(regexp: RegExp, text: string, limit: unknown, standard: Species): Pieces {
  const species = speciesOf(regexp, standard);
  const flags = toText(regexp.flags);
  const shared = species === standard ? patternWithoutCopy(regexp, flags, standard) : undefined;
  return shared
    ? splitAtHits(shared, text, toLimit(limit))
    : splitByCopy(regexp, text, limit, species, flags);
}

function splitByCopy(regexp: RegExp, text: string, limit: unknown, species: Species, flags: string): Pieces {
  const mustSearch = seesWhereSearchesStart(patternIn(regexp));
  const copyFlags = mustSearch ? withFlag(flags.replace('y', ''), 'g') : withFlag(flags, 'y');
  const copy = new species(regexp, copyFlags);
  const most = toLimit(limit);
  const pattern = patternIn(copy);
  if (pattern && (mustSearch || pattern.flagBits & Flag.STICKY) && hasBuiltinExec(copy)) {
    return splitAtHits(pattern, text, most);
  }
  if (most === 0) return [];
  if (text === '') return regExpExec(copy, text) === null ? [text] : [];
  const splitByExec = mustSearch ? splitBySearches : splitByAttempts;
  return underTimeout(copy, () => splitByExec(copy, text, most, flags));
}

function toLimit(limit: unknown): number {
  return limit === undefined ? UNBOUNDED : bounded((limit as number) >>> 0);
}

function withFlag(flags: string, flag: string): string {
  return flags.includes(flag) ? flags : flags + flag;
}

/** The specification's attempt at each position is no search for these: `"[^"]*"(*SKIP)(*FAIL)|,` is one. */
function seesWhereSearchesStart(pattern: Pattern | undefined): boolean {
  if (pattern === undefined || pattern.options.dialect === 'ecmascript') return false;
  const { program } = pattern.matcher;
  const isConfined = (program.spec.settings.options & (Pcre2.ANCHORED | Pcre2.FIRSTLINE)) !== 0;
  return isConfined || stepsAsPcre2(program) || (program.facts.features & (Uses.VERB | Uses.CALLOUT)) !== 0;
}

function splitAtHits(pattern: Pattern, text: string, limit: number): Pieces {
  const { matcher, builder } = pattern;
  if (limit === 0) return [];
  if (text === '') return pattern.search(text, 0, 0) === null ? [text] : [];
  matcher.clock?.enter();
  try {
    const pieces: Pieces = [];
    const hits = allHits(pattern, text, 0);
    let pieceStart = 0;
    for (let hit = hits.next(); hit !== null && hit.start < lengthOfText(text); hit = hits.next()) {
      if (hit.end <= pieceStart) continue;
      if (pieces.push(sliceOfText(text, pieceStart, hit.start)) === limit) return pieces;
      for (let group = 1; group <= builder.groupCount; group++) {
        const start = hit.startOf(group);
        if (pieces.push(start < 0 ? undefined : sliceOfText(text, start, hit.endOf(group))) === limit)
          return pieces;
      }
      pieceStart = hit.end;
    }
    pieces.push(restOfText(text, pieceStart));
    return pieces;
  } finally {
    matcher.clock?.leave();
  }
}

/** The specification's way, for a sticky copy. */
function splitByAttempts(copy: RegExp, text: string, limit: number, flags: string): Pieces {
  const unicode = isUnicode(copy, flags);
  const pieces: Pieces = [];
  let pieceStart = 0;
  for (let at = 0; at < text.length;) {
    copy.lastIndex = at;
    const result = regExpExec(copy, text);
    const end = result === null ? pieceStart : Math.min(toLength(copy.lastIndex), text.length);
    if (result === null || end === pieceStart) {
      at = advanceIndex(text, at, unicode);
      continue;
    }
    if (!addPieces(pieces, text.slice(pieceStart, at), result, limit)) return pieces;
    at = pieceStart = end;
  }
  pieces.push(text.slice(pieceStart));
  return pieces;
}

/** The same for a global copy. */
function splitBySearches(copy: RegExp, text: string, limit: number, flags: string): Pieces {
  const pieces: Pieces = [];
  const loop = new ExecLoop(copy, text, flags);
  let pieceStart = 0;
  for (let result = loop.next(); result !== null; result = loop.next()) {
    const start = toInteger(result.index);
    const end = start + loop.matched.length;
    if (start >= text.length) break;
    if (end <= pieceStart) continue;
    if (!addPieces(pieces, text.slice(pieceStart, start), result, limit)) return pieces;
    pieceStart = end;
  }
  pieces.push(text.slice(pieceStart));
  return pieces;
}

/** Adds a piece and the captures of the separator after it, and says whether there is room for more. */
function addPieces(pieces: Pieces, piece: string, separator: RegExpExecArray, limit: number): boolean {
  if (pieces.push(piece) === limit) return false;
  const length = toLength(separator.length);
  for (let group = 1; group < length; group++) if (pieces.push(separator[group]) === limit) return false;
  return true;
}
