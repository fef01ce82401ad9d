import { readFileSync } from 'node:fs';
import { byteText, type Path, pathOfByteText } from '../glob/path.js';
import { unmarkedToUtf8 } from './input/unmarked-text.js';
import type { Charset } from './lines.js';

/** Like a path, it stays bytes if it is not UTF-8. */
export type Argument = Path;

/** What the host puts in place of bytes that are not UTF-8. */
const LOST_BYTES = '\ufffd';

export function mayHaveLostBytes(text: string): boolean {
  return text.includes(LOST_BYTES);
}

/** The process's arguments. The host has decoded them, but Linux still has their bytes. */
export function commandLine(): Argument[] {
  const decoded = process.argv.slice(2);
  if (!decoded.some(mayHaveLostBytes)) return decoded;
  const kept = argumentsKeptBySystem().slice(-decoded.length);
  return decoded.every((text, i) => text === kept.at(i)?.toString()) ? kept : decoded;
}

/** A pattern or a template is read as a line of input would be. */
export function textOf(argument: Argument, charset: Charset): string {
  if (charset === 'latin1') return byteText(argument);
  return typeof argument === 'string' ? argument : unmarkedToUtf8(argument).toString();
}

function argumentsKeptBySystem(): Argument[] {
  try {
    return readFileSync('/proc/self/cmdline', 'latin1').split('\0').slice(0, -1).map(pathOfByteText);
  } catch {
    return [];
  }
}
