import { core } from '../../core/core.js';
import type { Program } from '../../patterns/program.js';
import type { MatchBuilder } from './match-array.js';

/** A match in bytes. Its entries are views of the subject. As in a `PCREMatch`, that of an unset group is undefined. */
export interface ByteMatch<Piece extends Uint8Array = Uint8Array> extends Array<Piece> {
  0: Piece;
  index: number;
  input: Piece;
  groups: Record<string, Piece> | undefined;
  /** Present under `d`. */
  indices?: RegExpIndicesArray;
  /** The last mark on the path that matched. Absent if there is none. */
  mark?: string;
  /** Present if the subject ended before the match could. */
  partial?: true;
}

/** @param first The position in the subject of the first of these bytes. */
export function buildByteMatch(
  program: Program,
  builder: MatchBuilder,
  bytes: Uint8Array,
  record: number,
  first = 0,
): ByteMatch {
  const { words } = core();
  const markAt = record + 2 * builder.groupCount + 2;
  const entries: (Uint8Array | undefined)[] = [];
  for (let at = record; at < markAt; at += 2) {
    entries.push(words[at] < 0 ? undefined : bytes.subarray(words[at] - first, words[at + 1] - first));
  }
  const match = entries as ByteMatch;
  match.index = words[record];
  match.input = bytes;
  match.groups = builder.names.length === 0 ? undefined : builder.byName(match);
  if (words[markAt] !== 0) match.mark = program.markAt(words[markAt]);
  return match;
}
