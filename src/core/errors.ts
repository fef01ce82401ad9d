const EXCERPT_RADIUS = 40;

/** The line of `pattern` around `offset`, and below it a caret. */
export function pointAt(pattern: string, offset: number): string {
  const lineStart = offset === 0 ? 0 : pattern.lastIndexOf('\n', offset - 1) + 1;
  const lineEnd = `${pattern}\n`.indexOf('\n', offset);
  const start = Math.max(lineStart, offset - EXCERPT_RADIUS);
  const end = Math.min(lineEnd, offset + EXCERPT_RADIUS);
  const before = (start > lineStart ? '…' : '') + pattern.slice(start, offset);
  const after = pattern.slice(offset, end) + (end < lineEnd ? '…' : '');
  const indent = Array.from(before, (character) => (character === '\t' ? '\t' : ' ')).join('');
  return `  ${before}${after}\n  ${indent}^`;
}

/** An assignment would throw where `Error.prototype` is frozen. */
function setName(error: Error, value: string): void {
  Object.defineProperty(error, 'name', { value, writable: true, enumerable: true, configurable: true });
}

/** A rule's place in its list, from 0, and its name. */
export interface RuleIdentity {
  readonly index: number;
  readonly name: string | undefined;
}

export interface BadRule extends RuleIdentity {
  /** What the rule alone would throw. */
  readonly error: Error;
}

/** A pattern, its flags or a template is malformed. */
export class PCRESyntaxError extends SyntaxError {
  /** All the bad rules, if it comes from building a set. */
  declare readonly errors?: readonly BadRule[];

  constructor(
    /** What is wrong, without the place. */
    readonly reason: string,
    /** PCRE2's number for the error, or 0 for an error that PCRE2 does not know. */
    readonly code: number,
    /** The text that is wrong. */
    readonly pattern: string,
    /** The place in that text, as a string index. */
    readonly offset: number,
  ) {
    super(`${reason} at offset ${offset}\n${pointAt(pattern, offset)}`);
    setName(this, 'PCRESyntaxError');
  }
}

export type LimitName = 'match' | 'depth' | 'heap' | 'timeout' | 'size';

/** An operation was given up at a limit. Whether the pattern matches is not known. */
export class PCRELimitError extends Error {
  /** The rule that reached the limit, if it is one of a set. */
  declare readonly rule?: RuleIdentity;
  /** All the bad rules, if it comes from building a set. */
  declare readonly errors?: readonly BadRule[];

  constructor(
    readonly limit: LimitName,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
    setName(this, 'PCRELimitError');
  }
}

/** The host does not let us compile WebAssembly. */
export class JitUnavailable extends Error {}
