import { PCRE, PCRELimitError, type PCREOptions, PCRESyntaxError } from '../index.js';
import { LF } from './lines.js';
import { type PatternText, placeOf } from './pattern-texts.js';
import type { Settings } from './settings.js';
import { between, type Edges, wordEdges } from './whole-words.js';

export interface CompiledPattern extends PatternText {
  /** The text in PCRE2's syntax. */
  readonly source: string;
  /** What `regexp` has around the source. */
  readonly edges?: Edges;
  readonly regexp: PCRE;
}

/** Compiles all the patterns that can be, and describes the others as `file:line:column: reason`. */
export function compilePatterns(
  texts: readonly PatternText[],
  settings: Settings,
): { patterns: CompiledPattern[]; faults: string[] } {
  const edges = settings.wholeWords && !settings.wholeLines ? wordEdges(settings) : undefined;
  const patterns = [];
  const faults = [];
  for (const each of texts) {
    try {
      // It is compiled alone first, so that a mistake is shown in the user's own text.
      const { source, regexp } = compile(each.text, settings);
      patterns.push({ ...each, source, edges, regexp: edges ? between(edges, source, regexp) : regexp });
    } catch (error) {
      faults.push(describeFault(each, error));
    }
  }
  return { patterns, faults };
}

function compile(text: string, settings: Settings): Pick<CompiledPattern, 'source' | 'regexp'> {
  const { syntax, ucp } = settings;
  const [flags, options] = [flagsFor(settings), optionsFor(settings)];
  if (syntax === 'basic' || syntax === 'extended') {
    // Left unset, `ucp` gives the classes that grep has in a UTF-8 locale.
    const regexp = PCRE.fromPosix(text, flags, { ...options, ucp: ucp || undefined, syntax });
    return { source: regexp.source, regexp };
  }
  const source = syntax === 'fixed' ? PCRE.escape(text) : text;
  return { source, regexp: new PCRE(source, flags, options) };
}

function flagsFor(settings: Settings): string {
  const { syntax, charset, ignoreCase, multiline, terminator, byteOffsets, only, passthru } = settings;
  const isPosix = syntax === 'basic' || syntax === 'extended';
  const flags = {
    u: charset === 'utf8',
    i: ignoreCase,
    // Within a line it changes nothing, but a POSIX pattern is then converted to one that can have a scout.
    m: multiline || (isPosix && terminator === LF),
    D: terminator !== LF,
    d: passthru || (byteOffsets && Boolean(only)),
  };
  return Object.entries(flags)
    .flatMap(([letter, isSet]) => (isSet ? letter : []))
    .join('');
}

function optionsFor(settings: Settings): PCREOptions {
  const { ucp, wholeLines, matchLimit, timeout, multiline } = settings;
  // Otherwise `^` would fail at the end of a window, though more of the file follows.
  return { ucp, matchLine: wholeLines, matchLimit, timeout, altCircumflex: multiline };
}

function describeFault(pattern: PatternText, error: unknown): string {
  if (error instanceof PCRELimitError) return `${placeOf(pattern)}:1: ${error.message}`;
  if (!(error instanceof PCRESyntaxError)) throw error;
  const column = Array.from(pattern.text.slice(0, error.offset)).length + 1;
  const caret = error.message.split('\n').slice(-2).join('\n');
  return `${placeOf(pattern)}:${column}: ${error.reason}\n${caret}`;
}
