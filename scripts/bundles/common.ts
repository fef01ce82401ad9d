// What all the bundles have in common.
import { transform } from 'esbuild';
import type { OutputOptions } from 'rolldown';

export const TARGET = 'es2022';

export const OUTPUT: OutputOptions = {
  minify: false,
  comments: { jsdoc: false },
  // Hosts check a let or a const for being set at each use from a function, which slows the search of lines.
  topLevelVar: true,
  generatedCode: { symbols: false },
};

const BANNER = '/*! pcre2js, BSD-3-Clause. Contains PCRE2: see PCRE2-LICENCE.md in the package. */';

/**
 * Names stay, for classes and stack traces. Lines stay short, as Node prints the one that threw: rolldown's own
 * minifier would write a single line.
 */
export async function compact(code: string): Promise<string> {
  const options = { minifyWhitespace: true, minifySyntax: true, lineLimit: 400 };
  return (await transform(code, { ...options, target: TARGET, banner: BANNER })).code;
}
