import { PCRESyntaxError } from '../core/errors.js';

/** How deeply a glob or a POSIX pattern may nest. It is PCRE2's own limit. */
export const MAX_DEPTH = 250;

/** A place in a glob or a POSIX pattern. */
export class Cursor {
  at = 0;

  constructor(
    readonly text: string,
    /** Whether a surrogate pair is one character. */
    private readonly isUtf: boolean,
  ) {}

  isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  eat(text: string): boolean {
    const found = this.sees(text);
    if (found) this.at += text.length;
    return found;
  }

  /** @param syntax It must be sticky. */
  eatMatch(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.at;
    const match = syntax.exec(this.text);
    if (match) this.at = syntax.lastIndex;
    return match;
  }

  /** The next character, or `''` at the end. */
  take(): string {
    const isPair = this.isUtf && (this.text.codePointAt(this.at) ?? 0) > 0xffff;
    const character = this.text.slice(this.at, this.at + (isPair ? 2 : 1));
    this.at += character.length;
    return character;
  }

  /** @param code PCRE2's number for the same fault, or 0. */
  error(reason: string, code: number, at = this.at): PCRESyntaxError {
    return new PCRESyntaxError(reason, code, this.text, at);
  }
}
