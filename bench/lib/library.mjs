/** @typedef {typeof import('../../src/index.js')} Library */
/** @typedef {'auto' | 'jit' | 'interpreter'} Engine */

export const ESM_BUILD = new URL('../../dist/node/index.js', import.meta.url);
export const CJS_BUILD = new URL('../../dist/node/index.cjs', import.meta.url);
const BROWSER_BUILD = new URL('../../dist/browser.js', import.meta.url);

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
