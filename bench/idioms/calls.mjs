// One call at a time on small strings, where what surrounds a search costs more than the search.
import { compact } from '../workloads/inputs.mjs';
import { mix } from '../workloads/models.mjs';

/** @typedef {import('./probe.mjs').Idiom} Idiom */

const { raw } = String;

/**
 * @param {string} text
 * @param {string} separator
 */
function pieces(text, separator) {
  return compact(text.split(separator, 2000).map((piece) => piece.trim().slice(0, 48)));
}

/**
 * @param {string} separator That of the subjects, which are the words or the lines of source code.
 * @param {string} pattern
 * @param {string} flags
 * @param {(re: RegExp, subject: string) => number} call
 * @returns {Idiom}
 */
function onPieces(separator, pattern, flags, call) {
  return (Pattern, { source }) => {
    const re = new Pattern(pattern, flags);
    const subjects = pieces(source, separator).filter(Boolean);
    return () => subjects.reduce((sum, subject) => mix(sum, call(re, subject)), 0);
  };
}

/** @type {Record<string, Idiom>} */
export const IDIOMS = {
  'test-a-word': onPieces(' ', raw`^[A-Z]\w*$`, '', (re, word) => Number(re.test(word))),
  'test-a-line': onPieces('\n', raw`\b(?:if|for|while) \(`, '', (re, line) => Number(re.test(line))),
  'search-a-line': onPieces('\n', '[({[]', '', (re, line) => line.search(re)),
  'exec-with-groups': onPieces('\n', raw`(\w+)(\W*)`, '', (re, line) => re.exec(line)?.[1].length ?? 0),
  'exec-with-names': onPieces('\n', raw`(?<name>\w+) ?(?<sign>[=:(]?)`, '', (re, line) => {
    return re.exec(line)?.groups?.name.length ?? 0;
  }),
  'match-globally': onPieces('\n', '[A-Z]?[a-z]+', 'g', (re, line) => line.match(re)?.length ?? 0),
  'replace-by-template': onPieces(
    '\n',
    '([a-z])([A-Z])',
    'g',
    (re, line) => line.replace(re, '$1_$2').length,
  ),
  'replace-by-callback': onPieces('\n', raw`\b[a-z]`, 'g', (re, line) => {
    return line.replace(re, (initial) => initial.toUpperCase()).length;
  }),
  'split-a-line': onPieces('\n', '[ ,;]+', '', (re, line) => line.split(re).length),

  'sticky-rules-in-turn'(Pattern, { log }) {
    const sources = [' +', raw`\d+(?:\.\d+)*`, '[A-Za-z]+', raw`\[[^\]]*\]`, '"[^"]*"', raw`\n|.`];
    const rules = sources.map((source) => new Pattern(source, 'y'));
    const text = compact(log.slice(0, 30_000));
    return () => {
      let sum = 0;
      for (let position = 0; position < text.length;) {
        for (const rule of rules) {
          rule.lastIndex = position;
          const match = rule.exec(text);
          if (!match) continue;
          position += match[0].length;
          break;
        }
        sum = mix(sum, position);
      }
      return sum;
    };
  },

  'construct-for-each-call'(Pattern, { prose }) {
    const words = pieces(prose, ' ');
    return () => words.reduce((sum, word) => mix(sum, Number(new Pattern('^[aeiou]|s$', 'i').test(word))), 0);
  },
};
