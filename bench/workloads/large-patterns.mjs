// Patterns as programs generate them, near the limits on size.

/**
 * @template Item
 * @param {number} length
 * @param {(index: number) => Item} make
 */
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
/** @param {number} index */
const word = (index) => `k${((index * 40503 + 7) % 1e7).toString(36)}`;
/** @param {number} index Neighbours are not adjacent, so each is a range of its own in a set. */
const ideograph = (index) => String.fromCharCode(0x4e00 + 2 * index);
const { raw } = String;

/**
 * @typedef {object} LargeCase
 * @property {string} source
 * @property {string} [flags]
 * @property {{ engine: 'jit' }} [options]
 * @property {boolean} [isRule] Whether it is searched as the only rule of a set.
 * @property {boolean} [suitsRegExp] Whether RegExp is timed beside it.
 * @property {number} calls
 * @property {(call: number) => [subject: string, match: string]} search
 */

/** @type {(text: string) => [string, string]} */
const whole = (text) => [text, text];
const JIT = /** @type {const} */ ({ engine: 'jit' });

/** @param {(route: number) => string} ending */
const router = (ending) => ({
  source: list(3000, (i) => raw`^/r${i}/([^/]+)/(\d+)$${ending(i)}`).join('|'),
  calls: 5000,
  search: (/** @type {number} */ call) => whole(`/r${(7 * call) % 3000}/${word(call)}/${call}`),
});

/** @param {Pick<LargeCase, 'options'>} settings */
function wordList(settings) {
  const prose = list(200_000, (i) => `q${word(i)}`).join(' ');
  return {
    source: raw`\b(?:${list(100_000, word).join('|')})\b`,
    flags: 'i',
    calls: 1,
    search: () => /** @type {[string, string]} */ ([`${prose} ${word(77_777)}`, word(77_777)]),
    ...settings,
  };
}

/** @type {Record<string, () => LargeCase>} */
export const LARGE_PATTERNS = {
  '33,000 groups': () => ({
    source: '(a)'.repeat(33_000),
    calls: 1,
    search: () => whole('a'.repeat(33_000)),
  }),
  '33,000 groups, on the JIT': () => ({ ...LARGE_PATTERNS['33,000 groups'](), options: JIT, calls: 500 }),
  '12,000 settings': () => ({
    source: list(12_000, (i) => raw`${word(i)}=(\d+)`).join(),
    calls: 50,
    search: (call) => whole(list(12_000, (i) => `${word(i)}=${i + call}`).join()),
  }),
  '3,000 routes': () => ({ ...router(() => ''), suitsRegExp: true }),
  '3,000 routes with marks': () => router((route) => `(*:${route})`),
  '3,000 hosts': () => ({
    source: list(3000, (i) => raw`^(?:[\w-]+\.)*${word(i)}\.com$`).join('|'),
    suitsRegExp: true,
    calls: 5000,
    search: (call) => whole(`www.cdn-${call}.${word((7 * call) % 3000)}.com`),
  }),
  '10,000 words to skip': () => ({
    source: raw`\b(?:${list(10_000, word).join('|')})\b(*SKIP)(*F)|\w+`,
    calls: 5000,
    search: (call) => [`${word(call)} ${word(call + 5000)} kept`, 'kept'],
  }),
  '1,000 fields of CSV': () => ({
    source: `^${list(1000, () => '("(?:[^"]|"")*"|[^,]*)').join()}$`,
    calls: 5000,
    search: (call) => whole(list(1000, (i) => (i % 3 === 0 ? `"a,${call}"` : String(i))).join()),
  }),
  '8,000 optional characters': () => ({
    source: `${list(8000, (i) => `${ideograph(i)}?`).join('')}x`,
    options: JIT,
    calls: 5000,
    search: (call) => whole(`${ideograph(call)}x`),
  }),
  '66,000 empty branches': () => ({
    source: `(?:a+${'|'.repeat(66_000)})a`,
    options: JIT,
    calls: 5000,
    search: () => ['-aaa', 'aaa'],
  }),
  '3,000 subroutines in a chain, as a rule': () => ({
    source: `(?1)(?(DEFINE)${list(3000, (i) => `(a(?${i + 2}))`).join('')}(b))`,
    isRule: true,
    calls: 5,
    search: () => whole(`${'a'.repeat(3000)}b`),
  }),
  '100,000 words': () => wordList({}),
  '100,000 words, on the JIT': () => wordList({ options: JIT }),
  '2,000 lookaheads': () => ({
    source: `^${list(2000, (i) => `(?!.*${word(i)})`).join('')}.+`,
    calls: 2000,
    search: (call) => whole(`a line of ordinary length, number ${call}`),
  }),
  '2,000 tokens in a loop': () => ({
    source: `^(?:${list(2000, (i) => raw`${word(i)}\(\d*\)`).join('|')}|\\s+)*$`,
    calls: 2000,
    search: (call) => whole(list(100, (i) => `${word((call + 19 * i) % 2000)}(${i})`).join(' ')),
  }),
  '1,000 ever longer prefixes': () => ({
    source: `^(?:${list(1000, (i) => raw`${'a'.repeat(i >> 1)}${i % 2 ? 'b' : 'c'}\d+`).join('|')})$`,
    options: JIT,
    calls: 1000,
    search: (call) => whole(`${'a'.repeat(call >> 1)}b${call}`),
  }),
  '3,000 unbounded lookbehinds': () => ({
    source: list(3000, (i) => raw`(?<=\b${word(i)}\s*=\s*)\d+`).join('|'),
    calls: 200,
    search: (call) => [`a = 1, ${word(call)} = ${call}`, String(call)],
  }),
  '1,000 choices on the memo': () => ({
    source: `^${list(1000, () => '(?:a+|b)?').join('')}(?:$|!)`,
    calls: 20,
    search: () => whole(`${'a'.repeat(500)}!`),
  }),
};

/**
 * Each kind of node, as a pattern that may differ from one copy to the next. `%` is where another may be nested.
 * @type {Record<string, (copy: number) => string>}
 */
export const NODES = {
  character: ideograph,
  class: (i) => `[${ideograph(i)}a]`,
  property: () => raw`\p{L}`,
  word: word,
  optional: (i) => `(?:${ideograph(i)}%)?`,
  run: (i) => `${ideograph(i)}*`,
  'lazy run': (i) => `[${ideograph(i)}a]+?`,
  alternation: (i) => `(?:${ideograph(i)}b%|c|)`,
  'word list': (i) => `(?:${list(48, (j) => word(i + j)).join('|')})`,
  loop: (i) => `(?:${word(i)}%)*`,
  'lazy loop': (i) => `(?:${word(i)}%)+?`,
  'possessive loop': (i) => `(?:${word(i)}%)*+`,
  count: (i) => `(?:${word(i)}){2,9}`,
  capture: (i) => `(${word(i)}%)`,
  'named capture': (i) => `(?<n${i}>a%)`,
  atomic: (i) => `(?>${word(i)}%|a)`,
  lookahead: (i) => `(?=(${word(i)})%)`,
  'negative lookahead': (i) => `(?!${word(i)}%)`,
  lookbehind: (i) => `(?<=${word(i)}(?=%)|a)`,
  'unbounded lookbehind': (i) => `(?<=${word(i)}+%)`,
  'non-atomic assertion': (i) => `(*napla:${word(i)}%|a)`,
  anchor: () => '(?m:^%$)',
  boundary: (i) => raw`\b${ideograph(i)}`,
  reference: (i) => raw`(${word(i)}%)\g{-1}`,
  'reference by name': () => raw`(?<n>a%)\k<n>`,
  conditional: (i) => `(?(?=a)${word(i)}%|b)`,
  call: (i) => `(${word(i)}%)(?-1)`,
  'call of one group': () => '(?1)',
  'chain of calls': () => '((?+1)?a)',
  scan: (i) => `(*scs:(1)${word(i)}%)`,
  'script run': (i) => `(*sr:${word(i)}%)`,
  grapheme: () => raw`\X`,
  keep: (i) => raw`${ideograph(i)}\K`,
  mark: (i) => `(*:${word(i)})`,
  verb: (i) => `(?:${word(i)}(*THEN)%b|c(*PRUNE))`,
  accept: (i) => `(${word(i)}%(*ACCEPT))?`,
  callout: (i) => `${ideograph(i)}(?C1)`,
};

/** @type {Record<string, (parts: string[]) => string>} */
export const ARRANGEMENTS = {
  sequence: (parts) => parts.join('').replaceAll('%', ''),
  branches: (parts) => parts.map((part) => `${part.replaceAll('%', '')};`).join('|'),
  nested: (parts) => parts.reduceRight((inner, part) => part.replace('%', () => inner), ''),
};

/**
 * @param {string} node
 * @param {string} arrangement
 * @param {number} copies
 */
export function patternOfCopies(node, arrangement, copies) {
  return `(x)(?:${ARRANGEMENTS[arrangement](list(copies, NODES[node]))})(y)`;
}
