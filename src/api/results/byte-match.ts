import type { Program } from '../../patterns/program.js';
import type { Hit } from '../../search/outcome.js';
import type { MatchBuilder } from './match-array.js';

/** A match in bytes. Its entries are views of the subject. As in a `PCREMatch`, that of an unset group is undefined. */
export interface ByteMatch<Piece extends Uint8Array = Uint8Array> extends Array<Piece> {
  0: Piece;
  index: number;
  input: Piece;
  groups: Record<string, Piece> | undefined;
  /** Present under `d`. */
  indices?: [number, number][] & { groups?: Record<string, [number, number]> };
  /** The last mark on the path that matched. Absent if there is none. */
  mark?: string;
  /** Present if the subject ended before the match could. */
  partial?: true;
}

/** Bytes that hold all groups of a match, by their positions in its subject. */
export interface Viewable {
  readonly array: Uint8Array;
  view(start: number, end: number): Uint8Array;
}

export function buildByteMatch(
  program: Program,
  builder: MatchBuilder,
  bytes: Viewable,
  hit: Hit,
): ByteMatch {
  const { start, end } = hit;
  const whole = bytes.view(start, end);
  const entries = builder.groupCount === 0 ? [whole] : builder.blankEntries<Uint8Array>();
  entries[0] = whole;
  for (let group = 1; group <= builder.groupCount; group++) {
    const from = hit.startOf(group);
    // A view costs more than a short search does, and a lexer's groups are often the whole match.
    if (from === start && hit.endOf(group) === end) entries[group] = whole;
    else if (from >= 0) entries[group] = bytes.view(from, hit.endOf(group));
  }
  const match = entries as ByteMatch;
  match.index = start;
  match.input = bytes.array;
  match.groups = builder.names.length === 0 ? undefined : builder.byName(match);
  const mark = hit.mark(builder.groupCount);
  if (mark !== undefined) match.mark = program.asWritten(mark);
  return match;
}
