/**
 * Reports where each rule matches in a file, by the same plain loop on both sides.
 * @type {import('../probe.mjs').Start}
 */
export function start(rules, library) {
  const Pattern = library?.PCRE ?? RegExp;
  const patterns = rules.map(({ pattern, flags = '' }) => new Pattern(pattern, `g${flags}`));
  return (file) =>
    patterns.flatMap((re, rule) => Array.from(file.matchAll(re), ({ index }) => [rule, index]));
}
