// Ordinary code with many slices, subjects or patterns, where a cost for each of them that RegExp lacks would show.
import { mix } from '../workloads/models.mjs';
import { compact } from '../workloads/inputs.mjs';

const { raw } = String;

/**
 * @param {string} text
 * @param {number} count
 * @param {number} length
 */
function cut(text, count, length) {
  return compact(Array.from({ length: count }, (_, i) => text.slice(i * length, (i + 1) * length)));
}

/** @type {Record<string, import('./probe.mjs').Idiom>} */
export const IDIOMS = {
  'lexer-that-slices'(Pattern, { source }) {
    const token = new Pattern(raw`^(?:[A-Za-z_$][\w$]*|\d+|'[^'\n]*'|\s+|\S)`);
    return () => {
      let sum = 0;
      for (let rest = source, match; (match = token.exec(rest)); rest = rest.slice(match[0].length)) {
        sum = mix(sum, match[0].length);
      }
      return sum;
    };
  },

  'start-of-long-slices'(Pattern, { log }) {
    const status = new Pattern(raw`" \d{3} `);
    return () => {
      let sum = 0;
      for (let from = 0; from < log.length; from += 150) sum = mix(sum, log.slice(from).search(status));
      return sum;
    };
  },

  'pages-from-a-template'(Pattern, { prose }) {
    const order = new Pattern(raw`#(\d{7})`, 'g');
    const [header, footer] = cut(prose, 2, 8000);
    return (serial) => {
      let sum = 0;
      for (let i = 0; i < 500; i++) {
        const page = [header, `#${1e6 + i} of #${1e6 + serial}`, footer].join('\n');
        for (let match; (match = order.exec(page));) sum = mix(sum, Number(match[1]));
      }
      return sum;
    };
  },

  'merging-many-texts'(Pattern, { log }) {
    const files = cut(log, 16, 20_000).map((text) => ({ text, number: new Pattern(raw`\d+`, 'g') }));
    return () => {
      let sum = 0;
      for (const { number } of files) number.lastIndex = 0;
      for (let turn = 0; turn < 2000; turn++) {
        for (const { text, number } of files) sum = mix(sum, number.exec(text)?.index ?? -1);
      }
      return sum;
    };
  },

  'searches-within-a-loop'(Pattern, { log, prose }) {
    const [request, sentenceEnd] = [new Pattern(raw`"(\w+) (\S+)`, 'g'), new Pattern('[.;!]\n')];
    const chapters = cut(prose, 8, 5000);
    return () => {
      let sum = 0;
      for (const { index } of log.matchAll(request)) {
        for (const chapter of chapters) sum = mix(sum, index + chapter.search(sentenceEnd));
      }
      return sum;
    };
  },

  'many-busy-patterns'(Pattern, { prose }) {
    const [text] = cut(prose, 1, 50_000);
    const words = [...new Set(text.split(/\W+/))].filter(({ length }) => length > 4).slice(0, 600);
    const patterns = words.map((word) => new Pattern(raw`${word},? (\w+)[.;!]`, 'gi'));
    return () => patterns.reduce((sum, re) => mix(sum, text.match(re)?.length ?? 0), 0);
  },
};
