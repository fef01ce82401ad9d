/** Ways for a search to end that PCRE2 has no code for. They lie below all of its own. */
export const enum Status {
  TIMEOUT = -1001,
  /** A callout threw. */
  THROWN = -1002,
  /** Generated code came to the end of its window, and can be called again. */
  PAUSED = -1003,
  /** Generated code gave up the attempt at the request's `start`, for lack of steps or of stack. */
  OUT_OF_FUEL = -1004,
  STACK_FULL = -1005,
}
