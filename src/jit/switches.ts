/** Switches for tests, which run every pattern through each configuration. They apply to patterns yet to be built. */
export const jitSwitches = {
  simd: true,
  optimize: true,
  alwaysMemoize: false,
  /** V8 optimises a function of this size in about a quarter of a second. */
  functionBytes: 65_536,
  alwaysInPlace: false,
  /** A pattern gets an automaton when the pilot has watched so many short attempts. */
  automatonAfter: 16,
};
