import { Pcre2 } from '../../core/constants.js';

const MAX_NAME_LENGTH = 128;

/** A fault in a template: one of PCRE2's error codes, and the place. */
export class TemplateFault extends Error {
  constructor(
    readonly code: number,
    readonly offset: number,
  ) {
    super();
  }
}

/** A place in a stretch of a template. Its `text` ends where the stretch does. */
export class Reader {
  constructor(
    readonly text: string,
    public at: number,
    readonly utf: boolean,
    /** The highest that an escape may stand for. */
    readonly maxCharacter: number,
  ) {}

  get remaining(): number {
    return this.text.length - this.at;
  }

  sees(expected: string): boolean {
    return this.text.startsWith(expected, this.at);
  }

  skips(expected: string): boolean {
    const isThere = this.sees(expected);
    if (isThere) this.at += expected.length;
    return isThere;
  }

  /** Reads what a sticky expression matches here, which may be nothing. */
  read(syntax: RegExp): string {
    syntax.lastIndex = this.at;
    const found = syntax.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  readCharacter(): string {
    return this.read(this.utf ? /[^]/uy : /[^]/y);
  }

  readName(faultCode: number = Pcre2.ERROR_BADREPLACEMENT): string {
    const name = this.read(this.utf ? /[\p{L}\p{Nd}_]*/uy : /\w*/y);
    if (name === '' || name.length > MAX_NAME_LENGTH) throw this.fault(faultCode);
    return name;
  }

  fault(code: number): TemplateFault {
    return new TemplateFault(code, this.at);
  }
}
