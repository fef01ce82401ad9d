// Runs the cases of a file, and keeps the score.
import { isUtf8 } from 'node:buffer';
import { isDeepStrictEqual } from 'node:util';
import { PCRESyntaxError } from '../../src/index.js';
import { correctedResult, isMalformed, MALFORMED } from './conversions.js';
import { errorLine, expectedOfPattern, expectedOfSubject } from './expected.js';
import type { Searcher, Width } from './libraries.js';
import { findOptionsOf } from './modifiers.js';
import { type Engine, Replay } from './replay.js';
import { reasonToSkip, reasonToSkipPattern } from './skips.js';
import type { PatternCase, SubjectCase } from './test-file.js';
import { subjectText } from './text.js';

const LOOKBEHIND = 'a lookbehind of any length compiles';
const SURROGATES = 'a lone surrogate is a character';
const INSIDE_PAIR = 'a start inside a pair steps back';
const ROOMIER = 'what only the 8-bit library refuses compiles';

const REFUSED_LOOKBEHIND = /^Error: (?:125|135|187|200) /;
/** A long mark, a long name, and Turkish casing outside UTF mode. */
const REFUSED_IN_8_BITS = /^Error: (?:148|176|205) /;
const LONE_SURROGATE = /\p{Cs}/gu;

/** Each pattern is a case, and so is each subject. */
export class Score {
  /** The cases that gave PCRE2's result. */
  agreed = 0;
  /** The cases that gave our documented result instead, by the name of the difference. */
  readonly differed = new Map<string, number>();
  readonly skipped = new Map<string, number>();
  readonly failures: string[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly width: Width,
  ) {}

  judge(pattern: PatternCase): void {
    const reason = reasonToSkipPattern(pattern, this.width);
    if (reason) return add(this.skipped, reason, 1 + pattern.subjects.length);
    const replay = this.judgeCompiling(pattern);
    for (const subject of pattern.subjects) {
      if (replay) this.judgeSubject(pattern, subject, replay);
      else if (isMalformed(pattern)) add(this.differed, MALFORMED);
      else if (subject.expected.length === 0)
        add(this.skipped, 'pcre2test gives no result, as the pattern is refused');
      else this.compare(pattern, subject, ['not compiled'], subject.expected);
    }
  }

  /** Gives a replay if PCRE2 compiles the pattern and so do we. */
  private judgeCompiling(pattern: PatternCase): Replay | undefined {
    const { modifiers } = pattern;
    const expected = expectedOfPattern(pattern, this.width);
    const outcome = attempt(() => new Replay(pattern, this.engine, this.width));
    const error = outcome instanceof PCRESyntaxError ? outcome : undefined;

    if (REFUSED_LOOKBEHIND.test(expected[0]) && (!error || errorLine(error) !== expected[0])) {
      this.judgeLookbehind(pattern, outcome);
    } else if (/^Error: -2[456] /.test(expected[0]) && outcome instanceof Replay) {
      add(this.differed, SURROGATES);
    } else if (this.width === 8 && REFUSED_IN_8_BITS.test(expected[0]) && outcome instanceof Replay) {
      add(this.differed, ROOMIER);
    } else if (modifiers.get('convert')) {
      this.judgeConversion(pattern, outcome);
    } else if (outcome instanceof Replay) {
      this.compare(pattern, pattern, modifiers.has('info') ? outcome.facts() : [], expected);
    } else {
      this.compare(pattern, pattern, [errorLine(outcome)], expected, outcome.message);
    }
    return outcome instanceof Replay && !expected[0]?.startsWith('Error') ? outcome : undefined;
  }

  /** The JIT takes it and the interpreter says that it cannot, unless it has no meaning from right to left. */
  private judgeLookbehind(pattern: PatternCase, outcome: Replay | Error): void {
    const reason = outcome instanceof PCRESyntaxError ? outcome.reason : '';
    const isRight =
      reason.endsWith('from right to left') ||
      (this.engine === 'jit' ? outcome instanceof Replay : reason.startsWith('only the JIT'));
    if (isRight) add(this.differed, LOOKBEHIND);
    else this.compare(pattern, pattern, [String(outcome)], [LOOKBEHIND]);
  }

  private judgeConversion(pattern: PatternCase, outcome: Replay | Error): void {
    const isRefused = isMalformed(pattern) || pattern.expected[0].startsWith('**');
    const got = outcome instanceof Error ? outcome.name : 'converted';
    const wanted = isRefused ? 'PCRESyntaxError' : 'converted';
    this.compare(pattern, pattern, [got], [wanted], '', isMalformed(pattern) ? MALFORMED : undefined);
  }

  private judgeSubject(pattern: PatternCase, subject: SubjectCase, replay: Replay): void {
    const reason = reasonToSkip(subject, this.width);
    if (reason) return add(this.skipped, reason);
    const { modifiers } = subject;
    const text = subjectText(subject.text, modifiers, replay.utf, this.width);
    const options = findOptionsOf(modifiers);
    const repaired = replay.utf ? text.replace(LONE_SURROGATE, '\ufffd') : text;
    const places = (searched: string, start = options.start) => [
      JSON.stringify(attempt(() => placesOf(replay.re, searched, { ...options, start }))),
    ];

    if (repaired !== text) {
      this.compare(pattern, subject, places(text), places(repaired), '', SURROGATES);
    } else if (this.width === 8 && replay.utf && countsOnValidity(subject, text)) {
      add(this.skipped, 'invalid UTF-8 without match_invalid_utf');
    } else if (subject.expected[0]?.startsWith('Error -36')) {
      this.compare(pattern, subject, places(text), places(text, options.start - 1), '', INSIDE_PAIR);
    } else {
      const [expected, difference] = correctedResult(pattern, text, expectedOfSubject(subject));
      this.compare(pattern, subject, replay.run(text, modifiers), expected, '', difference);
    }
  }

  private compare(
    pattern,
    { line, text }: SubjectCase,
    actual,
    expected,
    note = '',
    difference?: string,
  ): void {
    if (!isDeepStrictEqual(actual, expected)) {
      const from = expected.findIndex((each, i) => each !== actual[i]);
      const excerpt = (lines) => JSON.stringify(lines.slice(Math.max(0, from - 1)).slice(0, 5)).slice(0, 300);
      const subject = line === pattern.line ? note : `on ${text.slice(0, 100)}`;
      this.failures.push(
        `line ${line}: /${pattern.text.slice(0, 200)}/ ${subject}\n  got    ${excerpt(actual)}\n  wanted ${excerpt(expected)}`,
      );
    } else if (difference) {
      add(this.differed, difference);
    } else {
      this.agreed++;
    }
  }
}

/** Whether PCRE2 refuses a subject for its UTF-8, or is told to take a faulty one on trust. */
function countsOnValidity({ modifiers, expected }: SubjectCase, bytes: string): boolean {
  const isRefused = /^Failed: error -\d+: UTF-8 error|^Error -36/.test(expected[0]);
  return isRefused || (modifiers.has('no_utf_check') && !isUtf8(Buffer.from(bytes, 'latin1')));
}

function placesOf(re: Searcher, subject: string, options) {
  return Array.from(re.findAll(subject, options), (match) => match.indices);
}

function attempt<Result>(action: () => Result): Result | Error {
  try {
    return action();
  } catch (error) {
    return error as Error;
  }
}

function add(counts: Map<string, number>, name: string, count = 1): void {
  counts.set(name, (counts.get(name) ?? 0) + count);
}
