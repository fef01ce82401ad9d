// What the libraries are given to read.
import { lines, LATIN_WORDS, manualPages, sourceFiles } from '../workloads/texts.mjs';

/** @typedef {import('../workloads/random.mjs').Random} Random */

/**
 * The first few files of a middling size, so that no one of them decides a figure.
 * @param {string[]} files
 * @param {number} count
 */
function middling(files, count) {
  return files.filter(({ length }) => length > 4000 && length < 12_000).slice(0, count);
}

/**
 * The fields of a form, one in ten of them mistyped.
 * @param {Random} random
 */
function form(random) {
  const word = () => random.favour(LATIN_WORDS);
  return [
    `${word()}_${random.below(99)}@${word()}.example`,
    `https://www.${word()}.example/${word()}/${random.below(1e4)}#${word()}`,
    random.below(4) ? `198.51.100.${random.below(256)}` : `2001:db8::${random.below(0xffff).toString(16)}`,
    new Date(1e12 + 1000 * random.below(1e9)).toISOString(),
    `#${random.string('0123456789abcdef', 6)}`,
    `  ${word()} & "${word()}" ${word()} `,
  ]
    .map((field) => (random.below(10) ? field : `${field.slice(0, 5)} ${field.slice(5)}`))
    .join('\t');
}

/**
 * A version, and a range that it may satisfy.
 * @param {Random} random
 */
function dependency(random) {
  const version = () => [9, 30, 12].map((limit) => random.below(limit)).join('.');
  const ranges = [
    `^${version()}`,
    `~${version()}`,
    `>=${version()} <9`,
    `${random.below(9)}.x || ${version()}`,
  ];
  return `${version()}${random.below(8) ? '' : `-beta.${random.below(9)}`}\t${random.favour(ranges)}`;
}

export const DOCUMENTS = {
  markdown: () => middling(manualPages(), 5),
  code: () => middling(sourceFiles(), 4),
  forms: () => [lines(100, form), lines(500, form)],
  dependencies: () => [lines(100, dependency), lines(700, dependency)],
};
