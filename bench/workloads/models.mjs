// What is done with a pattern in one pass. Each model reads all that it is given, and returns something that can
// be compared between engines. Runs on every host.

/** @typedef {(re: RegExp, subjects: string[]) => unknown} Run */

/**
 * @param {number} sum
 * @param {number} value
 */
export function mix(sum, value) {
  return (Math.imul(sum, 31) + value) | 0;
}

/**
 * @param {number} sum
 * @param {RegExpExecArray} match
 */
function mixMatch(sum, match) {
  sum = mix(sum, match.index + 1);
  /** @type {(string | undefined)[]} */
  const groups = match;
  for (let i = 0; i < groups.length; i++) sum = mix(sum, groups[i]?.length ?? 0);
  return sum;
}

/**
 * An engine may return a rope, and leave the copying to its first reader.
 * @param {string} text
 */
function flattened(text) {
  return [text.charCodeAt(text.length >> 1), text];
}

/** @satisfies {Record<string, Run>} */
export const MODELS = {
  scan(re, [subject]) {
    let sum = 0;
    re.lastIndex = 0;
    for (let match; (match = re.exec(subject));) {
      sum = mixMatch(sum, match);
      if (match[0] === '') re.lastIndex++;
    }
    return sum;
  },
  'lines-exec'(re, lines) {
    let sum = 0;
    for (const line of lines) {
      const match = re.exec(line);
      sum = match ? mixMatch(sum, match) : mix(sum, 0);
    }
    return sum;
  },
  'lines-test'(re, lines) {
    let sum = 0;
    for (const line of lines) sum = mix(sum, re.test(line) ? 1 : 0);
    return sum;
  },
  template: (re, [subject]) => flattened(subject.replace(re, '<$&>')),
  callback: (re, [subject]) => flattened(subject.replace(re, (match) => `<${match}>`)),
  split: (re, [subject]) => subject.split(re),
  matchAll(re, [subject]) {
    let sum = 0;
    for (const match of subject.matchAll(re)) sum = mixMatch(sum, match);
    return sum;
  },
};
