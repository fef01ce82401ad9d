/** Ways for a run of an engine to end that PCRE2 has no code for. They lie below all of its own. */
export const enum Status {
  TIMEOUT = -1001,
  /** A callout threw. */
  THROWN = -1002,
  /** A lookbehind needs what comes before the window. PCRE2's `ERROR_PARTIAL` says the same of the other side. */
  RAN_OFF_BEGIN = -1003,
  /** Generated code came to the end of its stint, and can be called again. */
  PAUSED = -1004,
  /** The attempt at the request's `start` was given up, for lack of steps or of stack. */
  OUT_OF_FUEL = -1005,
  STACK_FULL = -1006,
  /** None could be generated. */
  NO_CODE = -1007,
}
