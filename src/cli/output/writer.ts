import type { Encoding } from '../input/encodings.js';
import type { Output } from './output.js';

export type Writer = Pick<Output, 'write' | 'writeNumber' | 'copy'>;

/** For what is put between a file's own bytes. ASCII would not fit into UTF-16 or UTF-32. */
export function writerFor(encoding: Encoding, output: Output): Writer {
  if (encoding.unitSize === 1) return output;
  const write = (text: string | number | Buffer): void => output.copy(encoding.encode(String(text)));
  return { write, writeNumber: write, copy: write };
}
