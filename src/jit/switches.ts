/** Switches for tests, which run every pattern through each configuration. They apply to patterns yet to be built. */
export const jitSwitches = {
  simd: true,
  optimize: true,
  alwaysMemoize: false,
  functionBytes: 8192,
  alwaysInPlace: false,
};
