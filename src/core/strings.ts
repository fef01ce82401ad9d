import type { Pointer } from './bridge.js';
import { bytes, core, nodeBuffer, units } from './instance.js';
import { offsetBy, withBlock } from './memory.js';

/** Below these lengths a loop is cheaper than a call into the host. */
const LOOP_BEATS_BUFFER = 24;
const LOOP_BEATS_ENCODER = 128;

const CHUNK_UNITS = 16_384;
const REPLACEMENT = 0xfffd;

/** Copies the code units of `text`, lone surrogates too. It may allocate. */
export function writeString(text: string, target: Pointer): void {
  const { length } = text;
  if (nodeBuffer !== undefined && length > LOOP_BEATS_BUFFER) {
    nodeBuffer.ucs2Write(text, target, 2 * length);
  } else if (length > LOOP_BEATS_ENCODER) {
    writeThroughUtf8(text, target);
  } else {
    const view = units;
    const start = target >> 1;
    for (let i = 0; i < length; i++) view[start + i] = text.charCodeAt(i);
  }
}

let encoder: TextEncoder | undefined;

/** UTF-8 is the only form in which a browser hands over a string in bulk. */
function writeThroughUtf8(text: string, target: Pointer): void {
  const capacity = 3 * Math.min(text.length, CHUNK_UNITS);
  withBlock(capacity, (utf8) => {
    encoder ??= new TextEncoder();
    for (let start = 0; start < text.length; start += CHUNK_UNITS) {
      const chunk = text.slice(start, start + CHUNK_UNITS);
      const chunkTarget = offsetBy(target, 2 * start);
      const { written } = encoder.encodeInto(chunk, bytes.subarray(utf8, utf8 + capacity));
      if (core().widen(utf8, written, chunkTarget)) restoreSurrogates(chunk, chunkTarget);
    }
  });
}

/** The encoder puts U+FFFD for a lone surrogate, and so for each half of a pair that a chunk's edge splits. */
function restoreSurrogates(text: string, copy: Pointer): void {
  const view = units.subarray(copy >> 1, (copy >> 1) + text.length);
  for (let i = view.indexOf(REPLACEMENT); i >= 0; i = view.indexOf(REPLACEMENT, i + 1)) {
    view[i] = text.charCodeAt(i);
  }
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
