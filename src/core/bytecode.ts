import type { Pointer } from './bridge.js';
import { Code, Layout, Op, opcodeLengths, Pcre2 } from './constants.js';
import { core } from './core.js';

/** The length of an opcode with a link: of `ALT`, `KET` and most opening brackets. */
export const BRACKET = 1 + Layout.LINK_SIZE;

/** The repeats of a character, of its negation and of a type each come as a row of this many opcodes. */
export const REPEAT_FORMS = Op.STARI - Op.STAR;

/** Reads a compiled pattern. Places count code units from its first opcode. */
export class Bytecode {
  readonly utf: boolean;
  private readonly origin: number;

  constructor(code: Pointer) {
    this.origin = (code + core().words[(code + Code.CODE_START) >> 2]) >> 1;
    this.utf = (core().words[(code + Code.OVERALL_OPTIONS) >> 2] & Pcre2.UTF) !== 0;
  }

  unit(at: number): number {
    return core().units[this.origin + at];
  }

  link(at: number): number {
    return this.unit(at) * 0x10000 + this.unit(at + 1);
  }

  pointer(at: number): Pointer {
    return (2 * (this.origin + at)) as Pointer;
  }

  character(at: number): number {
    return this.width(at) === 1 ? this.unit(at) : (this.unit(at) << 10) + this.unit(at + 1) - 0x35fdc00;
  }

  width(at: number): number {
    return this.utf && (this.unit(at) & 0xfc00) === 0xd800 ? 2 : 1;
  }

  /** The place of the next instruction. */
  after(at: number): number {
    const op = this.unit(at);
    const next = at + opcodeLengths[op];
    if (op >= Op.CHAR && op < Op.TYPESTAR) return next + this.width(next - 1) - 1;
    if (op >= Op.TYPESTAR && op < Op.CRSTAR) return next + opcodeLengths[this.unit(next - 1)] - 1;
    switch (op) {
      case Op.XCLASS:
      case Op.ECLASS:
        return at + this.link(at + 1);
      case Op.CALLOUT_STR:
        return at + this.link(at + 1 + 2 * Layout.LINK_SIZE);
      case Op.MARK:
      case Op.COMMIT_ARG:
      case Op.PRUNE_ARG:
      case Op.SKIP_ARG:
      case Op.THEN_ARG:
        return next + this.unit(at + 1);
      default:
        return next;
    }
  }

  /** From an opening bracket or an `ALT`, the `ALT` or `KET` that ends its branch. */
  branchEnd(at: number): number {
    return at + this.link(at + 1);
  }

  /** From an opening bracket, its `KET`. */
  ket(at: number): number {
    let end = this.branchEnd(at);
    while (this.unit(end) === Op.ALT) end = this.branchEnd(end);
    return end;
  }

  opensGroup(at: number): boolean {
    return this.unit(at) >= Op.ASSERT && this.unit(at) <= Op.SCOND;
  }

  afterGroup(at: number): number {
    return this.ket(at) + BRACKET;
  }

  /** Whether the group at `original` stands again at `at`. Links are relative, so a copy is exact. */
  repeatsGroup(at: number, original: number): boolean {
    const length = this.afterGroup(original) - original;
    for (let i = 0; i < length; i++) if (this.unit(at + i) !== this.unit(original + i)) return false;
    return true;
  }
}
