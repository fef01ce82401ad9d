import { advanceIndex } from '../../search/subject.js';
import { toInteger, toLength, toText } from '../arguments/coerce.js';
import { Flag } from '../arguments/flags.js';
import { patternIn, regExpExec, setExtraOptions } from './exec.js';
import type { Pattern } from '../pattern.js';
import { PatternScan } from '../pattern-scan.js';
import { stepsAsPcre2 } from '../../search/scan.js';

/** The pattern of an object that has not overridden its flags. With the built-in `exec`, it may be searched directly. */
export function patternWithFlags(regexp: object, flags: string): Pattern | undefined {
  const pattern = patternIn(regexp);
  return pattern?.flags === flags ? pattern : undefined;
}

/** Whether flags have a `g`. They are seldom other than a pattern's, which need not be searched. */
export function hasGlobal(flags: string, pattern: Pattern | undefined): boolean {
  return pattern === undefined ? flags.includes('g') : (pattern.flagBits & Flag.GLOBAL) !== 0;
}

/** Lets one timeout cover all the calls of an overriding `exec`. */
export function underTimeout<Result>(regexp: object, operation: () => Result): Result {
  const pattern = patternIn(regexp);
  return pattern ? pattern.matcher.operation(operation) : operation();
}

/** Whether to step by code points. `(*UTF)` asks for that without a flag. */
export function isUnicode(regexp: object, flags: string): boolean {
  return flags.includes('u') || flags.includes('v') || patternIn(regexp)?.matcher.program.utf === true;
}

/** Walks over all matches by calling an object's `exec`, whatever that does. */
export class ExecLoop {
  /** The text of the latest match. */
  matched = '';
  private readonly unicode: boolean;
  /** Keeps the place for a pattern that steps as in PCRE2. */
  private readonly scan: PatternScan | undefined;

  constructor(
    private readonly regexp: RegExp,
    private readonly text: string,
    flags: string,
  ) {
    this.unicode = isUnicode(regexp, flags);
    const pattern = patternIn(regexp);
    this.scan =
      pattern && stepsAsPcre2(pattern.matcher.program)
        ? new PatternScan(pattern, text, 0, 0, true)
        : undefined;
  }

  next(): RegExpExecArray | null {
    const { regexp, text, scan } = this;
    const result = scan ? this.execAsPcre2(scan) : regExpExec(regexp, text);
    if (result === null) return null;
    this.matched = toText(result[0]);
    if (!scan && this.matched === '') {
      regexp.lastIndex = advanceIndex(text, toLength(regexp.lastIndex), this.unicode);
    }
    return result;
  }

  private execAsPcre2(scan: PatternScan): RegExpExecArray | null {
    const { regexp } = this;
    scan.from = toLength(regexp.lastIndex);
    setExtraOptions(regexp, scan.retryOptions);
    try {
      const result = regExpExec(regexp, this.text);
      if (result === null) return null;
      scan.pass(toInteger(result.index), toLength(regexp.lastIndex));
      regexp.lastIndex = scan.from;
      return result;
    } finally {
      setExtraOptions(regexp, 0);
    }
  }
}
