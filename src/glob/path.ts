import { isUtf8 } from 'node:buffer';

/** A path stays bytes if it is not UTF-8, since no string would open it. */
export type Path = string | Buffer;

const LONGEST_CHARACTER = 4;

export function pathFrom(bytes: Buffer): Path {
  return isUtf8(bytes) ? bytes.toString() : bytes;
}

/** A character for each byte, so that any path can be taken apart as a string. */
export function byteText(path: Path): string {
  return Buffer.from(path).toString('latin1');
}

export function pathOfByteText(text: string): Path {
  return pathFrom(Buffer.from(text, 'latin1'));
}

/** For people to read: a byte that is not UTF-8 is shown as `\xe9`. */
export function showPath(path: Path): string {
  if (typeof path === 'string') return path;
  let shown = '';
  for (let at = 0; at < path.length;) {
    let size = LONGEST_CHARACTER;
    while (size > 0 && !isUtf8(path.subarray(at, at + size))) size--;
    shown += size > 0 ? path.toString('utf8', at, at + size) : `\\x${path[at].toString(16)}`;
    at += size || 1;
  }
  return shown;
}
