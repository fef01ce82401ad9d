export { catastrophe } from './catastrophic.mjs';
export { compileGrowth } from './compiling.mjs';
export { growth } from './growth.mjs';
export { largeCase, manyPatterns } from './memory.mjs';
export { buildRules, coldRules, falseTimeouts, startService, streamRules, warmRules } from './rules.mjs';
export { lateness } from './timeouts.mjs';
