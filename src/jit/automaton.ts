// The format of a pattern's automaton: a table that says where an attempt ends. It needs no part of the JIT to be loaded.

/**
 * Rows with an entry for each `Column`. The first tells how an attempt begins after that column, and each other row is
 * a state. An entry is where the next state's row begins, or a `Stop`, plus one if the best match so far ends before
 * the column.
 */
export type Automaton = Uint16Array;

/** Each ASCII character is a column too. */
export const enum Column {
  BEYOND_ASCII = 128,
  /** Either end of the subject. */
  EDGE,
  COUNT,
}

export const enum Stop {
  /** No better match can follow. */
  DONE = 0,
  /** Only an engine can tell. */
  LOST = 2,
}
