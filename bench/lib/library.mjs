/** @typedef {typeof import('../../src/index.js')} Library */
/** @typedef {'auto' | 'jit' | 'interpreter'} Engine */

/** A process is told of another commit's build by this variable. To a browser, the server gives it as dist/. */
const OTHER_DIST = 'process' in globalThis ? process.env.PCRE2JS_BENCH_DIST : undefined;
const DIST = OTHER_DIST ?? new URL('../../dist/', import.meta.url);

export const ESM_BUILD = new URL('node/index.js', DIST);
export const CJS_BUILD = new URL('node/index.cjs', DIST);
const BROWSER_BUILD = new URL('browser.js', DIST);

/** @type {Record<Engine, string>} */
export const ENGINE_TITLES = { auto: 'Default', jit: 'JIT', interpreter: 'Interpreter' };
export const ENGINES = /** @type {Engine[]} */ (Object.keys(ENGINE_TITLES));

/**
 * The built package, with the types of its source, so that they can be checked before a build.
 * @returns {Promise<Library>}
 */
function load() {
  return import(('process' in globalThis ? ESM_BUILD : BROWSER_BUILD).href);
}

export const { BytePCRE, PCRE, PCRELimitError, PatternSet } = await load();
