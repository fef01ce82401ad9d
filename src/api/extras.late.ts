// What a first match does not need of the API. A build for Node loads all that lies behind these functions on first use.
export { dfaMatch } from './dfa-match.js';
export { convertGlob, convertPosix } from './foreign-syntax.js';
export { explain } from './results/explain.js';
export { infoOf } from './results/info.js';
export { compileRules, reviveRules } from './sets/compile-rules.js';
export { findAllOfSetIn, scanSetIn, substituteBySetIn } from './sets/streams.js';
export { substituteBySet } from './sets/substitute.js';
export { findAllIn, substituteIn } from './streams/streams.js';
export { substitute } from './substitute/substitute.js';
