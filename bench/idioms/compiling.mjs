// From a pattern that is new to its first search in machine code.
import { repeatTo } from '../workloads/inputs.mjs';
import { mix } from '../workloads/models.mjs';

const { raw } = String;

/** For a subject of over 1,000 characters, RegExp skips its interpreter, as `engine: 'jit'` makes us do. */
const SUBJECT = repeatTo(1024, '\n', '');
const FIELDS = [
  raw`\d{1,3}(?:\.\d{1,3}){3}|[\w.-]+`,
  raw`"(?:[^"\\]|\\.)*"`,
  raw`-|[+-]?\d+(?:\.\d+)?(?:ms|s)?`,
];

/**
 * @param {string[]} sources
 * @returns {import('./probe.mjs').Idiom}
 */
function compileEach(sources) {
  return (Pattern) => (serial) =>
    sources.reduce((sum, source) => {
      const re = new Pattern(`(?:${source});${serial}`, '', { engine: 'jit' });
      return mix(sum, SUBJECT.search(re));
    }, 0);
}

/**
 * @param {number} length
 * @param {(index: number) => string} part
 * @param {string} separator
 */
function joined(length, part, separator) {
  return Array.from({ length }, (_, index) => part(index)).join(separator);
}

export const IDIOMS = {
  'small-patterns': compileEach([
    raw`#[0-9a-f]{6}\b`,
    raw`(\d{4})-(\d\d)-(\d\d)`,
    raw`\[([^\]]+)\]\((\S+)\)`,
    raw`^(?:GET|POST) /\S*`,
  ]),
  'sixty-fields': compileEach([joined(60, (i) => `(?<field${i}>${FIELDS[i % FIELDS.length]})`, ' ')]),
  'five-hundred-routes': compileEach([
    joined(500, (i) => raw`/${(7919 * i).toString(36)}/(\d+)/[\w-]+`, '|'),
  ]),
};
