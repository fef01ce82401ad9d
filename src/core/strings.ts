import type { Pointer } from './bridge.js';
import { type Core, core } from './core.js';
import { isV8 } from './host.js';
import { offsetBy, withBlock } from './memory.js';
import { COPIER_STRIDE, COPIER_UNITS, type StringCopier } from './string-builtins.js';
import { lengthOfText, sliceOfText, unitOfText } from './text.js';

/** Below these lengths the first way is cheaper than the second, which is a call into the host. */
const LOOP_BEATS_BUFFER = 24;
const LOOP_BEATS_ENCODER = 512;
const COPIER_BEATS_BUFFER = 48;

const CHUNK_UNITS = 16_384;

/** V8 answers this without reading a string that it holds in one byte a character. */
const BEYOND_LATIN1 = /[^\0-\xff]/;

/** Copies the code units of `text` from `start` up to `end`, lone surrogates too. It may spoil a few units more. */
export function writeUnits(
  text: string,
  start: number,
  end: number,
  target: Pointer,
  current = core(),
): void {
  const { nodeBuffer, copier } = current;
  const length = end - start;
  if (nodeBuffer !== undefined && length > (copier === undefined ? LOOP_BEATS_BUFFER : COPIER_BEATS_BUFFER)) {
    nodeBuffer.ucs2Write(start === 0 ? text : sliceOfText(text, start, end), target, 2 * length);
    if (length <= COPIER_BEATS_BUFFER) current.noteSlowCopy(length);
  } else if (copier === undefined) {
    const done = length > LOOP_BEATS_ENCODER ? writeLeadingAscii(text, start, end, target) : start;
    writeByLoop(text, done, end, offsetBy(target, 2 * (done - start)), current);
    current.noteSlowCopy(length);
  } else if (length === lengthOfText(text) && length <= COPIER_UNITS) {
    copier(text, target);
  } else {
    writeByCopier(copier, text, start, end, target);
  }
}

function writeByCopier(
  copier: StringCopier,
  text: string,
  start: number,
  end: number,
  target: Pointer,
): void {
  for (let at = start; at < end; at += COPIER_UNITS) {
    copier(sliceOfText(text, at, Math.min(end, at + COPIER_UNITS)), offsetBy(target, 2 * (at - start)));
  }
}

/** Two at a time, as a store takes as many checks as a read. */
function writeByLoop(text: string, start: number, end: number, target: number, { units, words }: Core): void {
  if (target & 2 && start < end) units[target >> 1] = unitOfText(text, start++);
  const last = end - 1;
  for (let i = start, at = (target + 2) >> 2; i < end; i += 2, at++)
    words[at] = unitOfText(text, i) | (unitOfText(text, i < last ? i + 1 : i) << 16);
}

/** Copies `text` at a byte a character, if the host can do that in bulk. */
export function tryWriteLatin1(text: string, target: Pointer): boolean {
  const { nodeBuffer } = core();
  // Bun reads all of it for that RegExp, ten times as slowly as a search does. It can count bytes at once, and so tell ASCII.
  const isWide =
    nodeBuffer && !isV8() ? Buffer.byteLength(text) > lengthOfText(text) : BEYOND_LATIN1.test(text);
  if (isWide) return false;
  if (nodeBuffer === undefined) return tryWriteAscii(text, target);
  nodeBuffer.latin1Write(text, target, lengthOfText(text));
  return true;
}

/** Copies bytes as they are, or else each to a unit. */
export function writeBytes(
  source: Uint8Array,
  start: number,
  end: number,
  target: Pointer,
  asBytes: boolean,
): void {
  const length = end - start;
  const part =
    length === source.length ? source : new Uint8Array(source.buffer, source.byteOffset + start, length);
  core().bytes.set(part, asBytes ? target : target + length);
  if (!asBytes) core().bridge.widen(target, length);
}

let encoder: TextEncoder | undefined;

/** UTF-8 is the only form in which a browser hands over a string in bulk, and only ASCII fits in a byte a unit. */
function tryWriteAscii(text: string, target: Pointer): boolean {
  if (typeof TextEncoder !== 'function') return false;
  encoder ??= new TextEncoder();
  return encoder.encodeInto(text, core().bytes.subarray(target, target + text.length)).read === text.length;
}

/** Copies chunks until one is not ASCII, and says where it stopped. For other text a loop is faster than encoding. */
function writeLeadingAscii(text: string, start: number, end: number, target: Pointer): number {
  for (let at = start; at < end; at += CHUNK_UNITS) {
    const chunk = text.slice(at, Math.min(end, at + CHUNK_UNITS));
    const copy = offsetBy(target, 2 * (at - start));
    if (!tryWriteAscii(chunk, offsetBy(copy, chunk.length))) return at;
    core().bridge.widen(copy, chunk.length);
  }
  return end;
}

/** Lends `use` a copy of `text` for the length of the call. */
export function withString<Result>(text: string, use: (copy: Pointer) => Result): Result {
  return withBlock(2 * (text.length + COPIER_STRIDE), (copy) => {
    writeUnits(text, 0, text.length, copy);
    return use(copy);
  });
}

export function readString(source: Pointer, length: number): string {
  const start = source >> 1;
  let text = '';
  for (let done = 0; done < length; done += CHUNK_UNITS) {
    text += String.fromCharCode(
      ...core().units.subarray(start + done, start + Math.min(length, done + CHUNK_UNITS)),
    );
  }
  return text;
}

/** The name of a mark. Both engines point just after its length. */
export function readMark(name: number): string | undefined {
  return name === 0 ? undefined : readString(name as Pointer, core().units[(name >> 1) - 1]);
}

const MESSAGE_CAPACITY = 256;

/** PCRE2's words for one of its error codes. */
export function errorMessage(code: number): string {
  return withBlock(2 * MESSAGE_CAPACITY, (buffer) =>
    readString(buffer, core().bridge.errorMessage(code, buffer, MESSAGE_CAPACITY)),
  );
}
