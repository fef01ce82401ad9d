import { rulesOut } from '../core/ascii-set.js';
import { Pcre2 } from '../core/constants.js';
import { core } from '../core/core.js';
import { findInText, lengthOfText, unitOfText } from '../core/text.js';
import { type PrefixAutomaton, Verdict } from '../jit/shortcuts/prefix-automaton.js';
import type { Shortcuts } from '../jit/shortcuts/shortcuts.js';
import type { Program } from '../patterns/program.js';
import { NO_MATCH, Own, SOMEWHERE, UNDECIDED } from './options.js';
import { windowSizes } from './window-sizes.js';
import { workspace } from './workspace.js';

/** A screen may read all of its subject, which beyond this length is likely to be more than the search does. */
const SCREENED_LENGTH = 2048;

/** Whether an attempt at `from` would fail at its first character, as most of a lexer's do. */
export function cannotOpen({ openers }: Program, text: string, from: number): boolean {
  return openers !== undefined && from < lengthOfText(text) && rulesOut(openers, unitOfText(text, from));
}

/** Answers from the string itself if it can: a record, `NO_MATCH`, `SOMEWHERE` or `UNDECIDED`. */
export function searchWithoutCopy(shortcuts: Shortcuts, text: string, from: number, options: number): number {
  const { literal, prefix, screen } = shortcuts;
  const length = lengthOfText(text);
  const isShort = length <= SCREENED_LENGTH;
  const isPlain = (options & ~Own.EXISTENCE) === 0;
  if (literal !== undefined && isPlain && (isShort || literal.suitsLongSubjects)) {
    return recordOfText(text, literal.text, from);
  }
  if (from !== 0) return UNDECIDED;
  const answer = prefix !== undefined && isPlain ? answerOfPrefix(prefix, text, options) : UNDECIDED;
  if (answer !== UNDECIDED) return answer;
  const triesOnce = prefix !== undefined || (options & Pcre2.ANCHORED) !== 0;
  return (triesOnce ? length <= windowSizes.line : isShort) && screen.rejects(text) ? NO_MATCH : UNDECIDED;
}

/** The same for a line, from its start and with no option but `EXISTENCE`. */
export function searchLineWithoutCopy(
  { literal, prefix, screen }: Shortcuts,
  text: string,
  goal: number,
): number {
  if (literal !== undefined) return recordOfText(text, literal.text, 0);
  const answer = prefix === undefined ? UNDECIDED : answerOfPrefix(prefix, text, goal);
  return answer === UNDECIDED && screen.rejects(text) ? NO_MATCH : answer;
}

/** Whether a short string is plainly without a match. */
export function isRuledOut({ literal, screen }: Shortcuts, text: string): boolean {
  return literal === undefined ? screen.rejects(text) : findInText(text, literal.text, 0) < 0;
}

function answerOfPrefix(prefix: PrefixAutomaton, text: string, goal: number): number {
  const verdict = prefix.judge(text, goal !== 0);
  if (verdict === Verdict.FAILS) return NO_MATCH;
  return verdict === Verdict.MATCHES && goal !== 0 ? SOMEWHERE : UNDECIDED;
}

function recordOfText(text: string, literal: string, from: number): number {
  const start = findInText(text, literal, from);
  if (start < 0) return NO_MATCH;
  const record = workspace().lineRecord >> 2;
  const { words } = core();
  words[record] = start;
  words[record + 1] = start + literal.length;
  words[record + 2] = 0;
  return record;
}
