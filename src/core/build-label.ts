import { coreLabel } from '../../wasm/build/core-label.js';

/** The bundler defines it as a hash of the core and of all sources. */
declare const PCRE2JS_BUILD: string | undefined;

/** Tells this build of the package from any other. */
export const buildLabel = typeof PCRE2JS_BUILD === 'string' ? PCRE2JS_BUILD : coreLabel;
