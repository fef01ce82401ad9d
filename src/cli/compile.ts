import { PCRE, PCRELimitError, type PCREOptions, PCRESyntaxError } from '../index.js';
import { type PatternText, placeOf } from './pattern-texts.js';
import type { Settings } from './settings.js';

export interface CompiledPattern extends PatternText {
  /** What was compiled: the text, escaped under `-F`. */
  readonly source: string;
  readonly regexp: PCRE;
}

/** Compiles all the patterns that can be, and describes the others as `file:line:column: reason`. */
export function compilePatterns(
  texts: readonly PatternText[],
  settings: Settings,
): { patterns: CompiledPattern[]; faults: string[] } {
  const flags = `u${settings.ignoreCase ? 'i' : ''}${settings.multiline ? 'm' : ''}`;
  const options = optionsFor(settings);
  const patterns = [];
  const faults = [];
  for (const each of texts) {
    const source = settings.fixedStrings ? PCRE.escape(each.text) : each.text;
    try {
      patterns.push({ ...each, source, regexp: new PCRE(source, flags, options) });
    } catch (error) {
      faults.push(describeFault(each, error));
    }
  }
  return { patterns, faults };
}

function optionsFor(settings: Settings): PCREOptions {
  const { ucp, wholeWords, wholeLines, matchLimit, timeout, multiline } = settings;
  // Otherwise `^` would fail at the end of a window, though more of the file follows.
  return { ucp, matchWord: wholeWords, matchLine: wholeLines, matchLimit, timeout, altCircumflex: multiline };
}

function describeFault(pattern: PatternText, error: unknown): string {
  if (error instanceof PCRELimitError) return `${placeOf(pattern)}:1: ${error.message}`;
  if (!(error instanceof PCRESyntaxError)) throw error;
  const column = Array.from(pattern.text.slice(0, error.offset)).length + 1;
  const caret = error.message.split('\n').slice(-2).join('\n');
  return `${placeOf(pattern)}:${column}: ${error.reason}\n${caret}`;
}
