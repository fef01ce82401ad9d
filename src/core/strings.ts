import type { Pointer } from './bridge.js';
import { bytes, core, type NodeBuffer, nodeBuffer, units } from './instance.js';
import { offsetBy, withBlock } from './memory.js';
import { lengthOfText, unitOfText } from './text.js';

/** Below these lengths a loop is cheaper than a call into the host. */
const LOOP_BEATS_BUFFER = 32;
const LOOP_BEATS_ENCODER = 512;

const CHUNK_UNITS = 16_384;

/** Copies the code units of `text`, lone surrogates too. */
export function writeString(text: string, target: Pointer): void {
  const length = lengthOfText(text);
  if (nodeBuffer !== undefined && length > LOOP_BEATS_BUFFER) {
    nodeBuffer.ucs2Write(text, target, 2 * length);
    return;
  }
  const done = length > LOOP_BEATS_ENCODER ? writeLeadingAscii(text, target) : 0;
  const view = units;
  const start = target >> 1;
  for (let i = done; i < length; i++) view[start + i] = unitOfText(text, i);
}

/** A place that is written to over and over. A view of its own spares the host the parsing of two arguments. */
export class StringSlot {
  private view: NodeBuffer | undefined;

  constructor(
    private readonly target: Pointer,
    private readonly size: number,
  ) {
    this.view = this.makeView();
  }

  write(text: string): void {
    // Memory that has grown leaves its views empty.
    if (this.view?.length === 0) this.view = this.makeView();
    if (this.view !== undefined && lengthOfText(text) > LOOP_BEATS_BUFFER) this.view.ucs2Write(text);
    else writeString(text, this.target);
  }

  private makeView(): NodeBuffer | undefined {
    return nodeBuffer?.subarray(this.target, this.target + this.size);
  }
}

let encoder: TextEncoder | undefined;

/**
 * Copies chunks until one is not ASCII, and returns their length. UTF-8 is the only form in which a browser
 * hands over a string in bulk, and for any other text encoding it takes longer than a loop.
 */
function writeLeadingAscii(text: string, target: Pointer): number {
  encoder ??= new TextEncoder();
  for (let start = 0; start < text.length; start += CHUNK_UNITS) {
    const chunk = text.slice(start, start + CHUNK_UNITS);
    const copy = offsetBy(target, 2 * start);
    // Only ASCII fits in a byte for each unit.
    const secondHalf = bytes.subarray(copy + chunk.length, copy + 2 * chunk.length);
    if (encoder.encodeInto(chunk, secondHalf).read < chunk.length) return start;
    core().widen(copy, chunk.length);
  }
  return text.length;
}

/** Lends `use` a copy of `text` for the length of the call. */
export function withString<Result>(text: string, use: (copy: Pointer) => Result): Result {
  return withBlock(2 * text.length + 2, (copy) => {
    writeString(text, copy);
    return use(copy);
  });
}

export function readString(source: Pointer, length: number): string {
  const start = source >> 1;
  let text = '';
  for (let done = 0; done < length; done += CHUNK_UNITS) {
    text += String.fromCharCode(
      ...units.subarray(start + done, start + Math.min(length, done + CHUNK_UNITS)),
    );
  }
  return text;
}

/** The name of a mark. PCRE2 points at it inside the compiled pattern, just after its length. */
export function readMark(name: number): string | undefined {
  return name === 0 ? undefined : readString(name as Pointer, units[(name >> 1) - 1]);
}

const MESSAGE_CAPACITY = 256;

/** PCRE2's words for one of its error codes. */
export function errorMessage(code: number): string {
  return withBlock(2 * MESSAGE_CAPACITY, (buffer) =>
    readString(buffer, core().errorMessage(code, buffer, MESSAGE_CAPACITY)),
  );
}
