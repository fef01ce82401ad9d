// What all the bundles have in common.

export const TARGET = 'es2022';

export const BANNER = '/*! pcre2js, BSD-3-Clause. Contains PCRE2: see PCRE2-LICENCE.md in the package. */';

/** For esbuild. Names stay, for classes and stack traces. Lines stay short, as Node prints the one that threw. */
export const MINIFYING = { minifyWhitespace: true, minifySyntax: true, lineLimit: 400 };
