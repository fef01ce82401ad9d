/** An instruction, after the code that gives it its operands. It is immutable, and may be written many times. */
export class Code {
  constructor(
    readonly first: Operand | undefined,
    readonly second: Operand | undefined,
    /** Up to three bytes, the first highest, or `NO_OPCODE`. */
    readonly opcode: number,
    /** Unsigned, or `NO_IMMEDIATE`. */
    readonly immediate: number,
  ) {}
}

/** Code that leaves one value. */
export type Expression = Code;
/** A number stands for a constant of 32 bits. */
export type Operand = Expression | number;

const NO_OPCODE = -1;
const NO_IMMEDIATE = -1;

export const enum Opcode {
  UNREACHABLE = 0x00,
  /** These three include the type of their result, which is none. */
  BLOCK = 0x0240,
  LOOP = 0x0340,
  IF = 0x0440,
  IF_INTEGER = 0x047f,
  ELSE = 0x05,
  END = 0x0b,
  BR = 0x0c,
  BR_IF = 0x0d,
  BR_TABLE = 0x0e,
  RETURN = 0x0f,
  CALL = 0x10,
  /** It includes the type, which is the module's own. Its immediate is the table. */
  CALL_INDIRECT = 0x1100,
  LOCAL_GET = 0x20,
  LOCAL_SET = 0x21,
  CONSTANT = 0x41,
  IS_ZERO = 0x45,
}

export const enum ValueType {
  I32 = 0x7f,
  V128 = 0x7b,
  EXTERNREF = 0x6f,
}

export function instruction(opcode: number, first?: Operand, second?: Operand): Code {
  return new Code(first, second, opcode, NO_IMMEDIATE);
}

export const NOTHING = /* @__PURE__ */ instruction(NO_OPCODE);

/** One piece of code and then another. */
export function inTurn(first: Operand, second: Operand): Code {
  return new Code(first, second, NO_OPCODE, NO_IMMEDIATE);
}

export const enum Use {
  READ = 1,
  WRITTEN = 2,
}

/** More than any one instruction takes. */
const MARGIN = 16;
/** A length that is filled in afterwards takes as many bytes as any could. */
const SIZE_BYTES = 5;

/** A growing buffer of WebAssembly's binary format. */
export class Output {
  length = 0;
  private bytes: Uint8Array<ArrayBuffer>;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity + MARGIN);
  }

  /** @param uses Is given the bits of `Use` for each local. */
  code(code: Operand, uses: number[] = []): void {
    if (typeof code === 'number') {
      this.constant(code);
      return;
    }
    if (code.first !== undefined) this.code(code.first, uses);
    if (code.second !== undefined) this.code(code.second, uses);
    if (code.opcode === Opcode.LOCAL_GET) uses[code.immediate] |= Use.READ;
    else if (code.opcode === Opcode.LOCAL_SET) uses[code.immediate] |= Use.WRITTEN;
    if (code.opcode !== NO_OPCODE) this.instruction(code.opcode, code.immediate);
  }

  instruction(opcode: number, immediate = NO_IMMEDIATE): void {
    const bytes = this.reserve(MARGIN);
    if (opcode > 0xff) {
      if (opcode > 0xffff) bytes[this.length++] = opcode >> 16;
      bytes[this.length++] = opcode >> 8;
    }
    bytes[this.length++] = opcode;
    if (immediate > 0x7f) this.unsigned(immediate);
    else if (immediate !== NO_IMMEDIATE) bytes[this.length++] = immediate;
  }

  unsigned(value: number): void {
    const bytes = this.reserve(MARGIN);
    let rest = value >>> 0;
    for (; rest > 0x7f; rest >>>= 7) bytes[this.length++] = rest | 0x80;
    bytes[this.length++] = rest;
  }

  /** Each is a byte. */
  raw(values: readonly number[]): void {
    const bytes = this.reserve(values.length);
    for (let i = 0; i < values.length; i++) bytes[this.length++] = values[i];
  }

  bulk(values: Uint8Array): void {
    this.reserve(values.length).set(values, this.length);
    this.length += values.length;
  }

  name(ascii: string): void {
    this.unsigned(ascii.length);
    const bytes = this.reserve(ascii.length);
    for (let i = 0; i < ascii.length; i++) bytes[this.length++] = ascii.charCodeAt(i);
  }

  /** The stretches are a few bytes each, for which a loop is faster than the host's copy. */
  copy({ bytes: source }: Output, start: number, end: number): void {
    const bytes = this.reserve(end - start);
    let { length } = this;
    for (let i = start; i < end; i++) bytes[length++] = source[i];
    this.length = length;
  }

  /** Writes something, with its length in front of it. */
  sized(write: () => void): void {
    this.reserve(SIZE_BYTES);
    const start = (this.length += SIZE_BYTES);
    write();
    for (let i = 0, rest = this.length - start; i < SIZE_BYTES; i++, rest >>= 7) {
      this.bytes[start - SIZE_BYTES + i] = (rest & 0x7f) | (i < SIZE_BYTES - 1 ? 0x80 : 0);
    }
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  constant(value: number): void {
    const bytes = this.reserve(MARGIN);
    bytes[this.length++] = Opcode.CONSTANT;
    let rest = value | 0;
    for (; rest > 0x3f || rest < -0x40; rest >>= 7) bytes[this.length++] = rest | 0x80;
    bytes[this.length++] = rest & 0x7f;
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }
}
