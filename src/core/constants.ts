// The one door to what the build generates from PCRE2's headers.
export * from '../../wasm/build/constants.js';
