// Lists of rules, each with its subjects and the way in which it is used.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'yaml';
import { Random } from './random.mjs';
import { LATIN_WORDS, TEXTS } from './texts.mjs';

/** @typedef {{ pattern: string, flags?: string }} Rule */
/** @typedef {{ rules: Rule[], subjects: string[] }} RuleSet */
/** @typedef {{ use: keyof typeof import('./rule-uses.mjs').USES, load: () => RuleSet }} RuleWorkload */

const raw = String.raw;
const SHARED = new URL('../../../shared/rules/', import.meta.url);
const FILE_LENGTH = 120_000;

/**
 * @param {string | URL} path
 * @returns {unknown}
 */
function readData(path) {
  const text = readFileSync(path, 'utf8');
  return String(path).endsWith('.json') ? JSON.parse(text) : parse(text);
}

/**
 * Routes, user agents, firewall rules and log formats. A tenth of the subjects are made for no rule of the set.
 * @param {number} count
 * @returns {RuleSet}
 */
export function generatedRules(count) {
  const random = new Random(1);
  /** @param {number} limit */
  const below = (limit) => random.below(limit);
  const syllable = () => 'bcdfghklmnprstvz'[below(16)] + 'aeiou'[below(5)];
  const word = () => Array.from({ length: 2 + below(3) }, syllable).join('');

  /** @type {((a: string, b: string) => Rule & { subject: string })[]} */
  const kinds = [
    (a, b) => ({
      pattern: String.raw`^/api/v\d+/${a}/(\d+)/${b}(?:/([\w-]+))?$`,
      subject: `/api/v2/${a}/${below(1e6)}/${b}/latest`,
    }),
    (a, b) => ({
      pattern: String.raw`(${a}|${b})[/ ](\d+)\.(\d+)(?:\.(\d+))?`,
      subject: `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) ${b}/${below(99)}.1`,
    }),
    (a, b) => ({
      pattern: String.raw`(?:^|[^a-z])${a}\s*\(.*?${b}`,
      flags: 'i',
      subject: `GET /search?q=1;${a.toUpperCase()} (${below(99)}, ${b}) HTTP/1.1`,
    }),
    (a, b) => ({
      pattern: String.raw`^\S+ ${a}\[(\d+)\]: ${b} (?:failed|refused) for (\S+)`,
      subject: `2024-05-01T10:00:00Z ${a}[${below(9999)}]: ${b} refused for 192.0.2.${below(255)}`,
    }),
  ];
  /** @param {number} index */
  const make = (index) => kinds[index % kinds.length](word(), word());
  const rules = Array.from({ length: count }, (_, index) => make(index));
  const subjects = Array.from(
    { length: 1000 },
    (_, i) => (i % 10 ? rules[below(count)] : make(below(4))).subject,
  );
  return { rules, subjects };
}

/**
 * @param {string} list
 * @returns {RuleSet}
 */
function userAgents(list) {
  /** @param {string} name */
  const read = (name) =>
    /** @type {Record<string, Record<string, string>[]>} */ (readData(new URL(name, SHARED)));
  return {
    rules: read('uap-regexes.yaml')[list].map(({ regex, regex_flag }) => ({
      pattern: regex,
      flags: regex_flag,
    })),
    subjects: read('uap-test-ua.yaml').test_cases.map((each) => each.user_agent_string),
  };
}

/** @returns {RuleSet} */
function grok() {
  const formats = /** @type {{ pattern: string, line: string }[]} */ (readData(new URL('grok.json', SHARED)));
  return {
    rules: formats.map(({ pattern }) => ({ pattern, flags: 'm' })),
    subjects: Array.from({ length: 600 }, (_, i) =>
      formats[i % formats.length].line.replace(/(?<=192\.0\.2\.)\d+/, String(i % 250)),
    ),
  };
}

/**
 * A token near a word, a key that is given a value, and a host name. The words are the commonest of two of the files.
 * @returns {RuleSet}
 */
function secrets() {
  const words = LATIN_WORDS.filter((word) => word.length > 3);
  /** @type {(word: string, i: number) => string} */
  const pattern = (word, i) =>
    [
      raw`${word}.{0,40}\b([a-z0-9]{${8 + (i % 24)}})\b`,
      raw`\b(?:${word}|${words[i + 1500]})[_-]?(?:key|id)\s*[:=]\s*\S+`,
      raw`[\w-]+\.${word}\.(?:com|net)`,
    ][i % 3];
  return {
    rules: words.slice(0, 1500).map((word, i) => ({ pattern: pattern(word, i), flags: 'i' })),
    subjects: [TEXTS.log, TEXTS.source, TEXTS.prose].map((text) => text().slice(0, FILE_LENGTH)),
  };
}

/**
 * Rules like a secret scanner's, and a log that holds a few of their tokens.
 * @returns {{ rules: string[], text: string }}
 */
export function tokenRules() {
  const names = Array.from({ length: 200 }, (_, i) => `k${(40_503 * (i + 1)).toString(36)}`);
  const rules = names.map(
    (name, i) =>
      [
        raw`\b${name}_[A-Za-z0-9]{24}\b`,
        raw`(?i)${name}.{0,40}\b([a-z0-9]{24})\b`,
        raw`[\w-]+\.${name}\.(?:com|net)`,
        raw`(?i)[\w.-]{0,50}?${name}\s*[:=]\s*\K\S{10,}`,
      ][i % 4],
  );
  const token = 'a1'.repeat(12);
  const leaks = `${names[0]}_${token} ${names[1]}: ${token} app.${names[2]}.com ${names[3]} = ${token}\n`;
  return { rules, text: TEXTS.log().slice(0, FILE_LENGTH) + leaks };
}

/**
 * Large rules, each a list of words that no text of prose completes.
 * @returns {RuleSet}
 */
export function wordListRules() {
  const words = [...new Set(TEXTS.prose().match(/[a-z]{3,}/g))];
  /** @param {number} rule */
  const list = (rule) =>
    Array.from({ length: 300 }, (_, i) => raw`${words[(100 * rule + i) % words.length]}\W+\d`);
  return {
    rules: Array.from({ length: 40 }, (_, rule) => ({
      pattern: raw`(?:${list(rule).join('|')})\w{2}|[a-z]\d{9}`,
      flags: 'i',
    })),
    subjects: [TEXTS.prose().slice(0, 20_000)],
  };
}

/** @returns {RuleSet} */
function withoutLiterals() {
  return {
    rules: [raw`[\x00-\x08]`, '[A-Z]{24}', raw`\d{16}`].map((pattern) => ({ pattern })),
    subjects: [`${TEXTS.prose().slice(0, FILE_LENGTH)}\x01`],
  };
}

/**
 * The tokens of TypeScript, with the commonest first, which suits a loop best.
 * @returns {RuleSet}
 */
function lexer() {
  const patterns = raw`[\x20\t]+ \r?\n (?:const|let|function|class|interface|type|enum)\b (?:import|export|from|as)\b
    (?:if|else|for|while|switch|case|return|throw|new)\b (?:true|false|null|undefined|this)\b [A-Za-z_$#][\w$]*
    \( \) , ; \.\.\. \??\. \{ \} \[ \] : => [=!]==? //.* /\*[\s\S]*?\*/ '(?:[^'\\\n]|\\.)*' "(?:[^"\\\n]|\\.)*"
    \x60(?:[^\x60\\]|\\.)*\x60 0x[\da-fA-F_]+ \d[\d_]*(?:\.\d+)? &&|\|\||\?\? \+\+|-- <<|>>>? [<>]=? [-+*/%&|^]?= [-+*/%&|^~!?] \S`;
  return {
    rules: patterns.split(/\s+/).map((pattern) => ({ pattern })),
    subjects: [TEXTS.source().slice(0, FILE_LENGTH)],
  };
}

/** @typedef {{ include?: string, match?: string, begin?: string, patterns?: GrammarRule[] }} GrammarRule */

/**
 * The patterns that a highlighter looks for at the top level of a TextMate grammar.
 * @param {string} language
 * @returns {RuleSet}
 */
function grammar(language) {
  const path = createRequire(import.meta.url).resolve(`tm-grammars/grammars/${language}.json`);
  const root = /** @type {GrammarRule & { repository: Record<string, GrammarRule | undefined> }} */ (
    readData(path)
  );
  /** @type {Set<GrammarRule>} */
  const seen = new Set();
  /** @type {(rule: GrammarRule | undefined) => string[]} */
  const patternsOf = (rule) => {
    if (rule === undefined || seen.has(rule)) return [];
    seen.add(rule);
    if (rule.include !== undefined) return patternsOf(root.repository[rule.include.slice(1)]);
    const own = rule.match ?? rule.begin;
    return own === undefined ? (rule.patterns ?? []).flatMap(patternsOf) : [own];
  };
  return {
    rules: patternsOf(root).map((pattern) => ({
      pattern: pattern.replaceAll(raw`\h`, raw`\p{AHex}`),
      flags: 'mu',
    })),
    subjects: TEXTS.source().split(/(?<=\n)/, 1500),
  };
}

/** @type {Record<string, RuleWorkload>} */
export const RULE_WORKLOADS = {
  generated: { use: 'first', load: () => generatedRules(1000) },
  ...(existsSync(SHARED) && {
    user_agent_parsers: { use: 'first', load: () => userAgents('user_agent_parsers') },
    os_parsers: { use: 'first', load: () => userAgents('os_parsers') },
    device_parsers: { use: 'first', load: () => userAgents('device_parsers') },
    grok: { use: 'first', load: grok },
  }),
  secrets: { use: 'scan', load: secrets },
  lexer: { use: 'findAll', load: lexer },
  'without-literals': { use: 'earliest', load: withoutLiterals },
  'built-for-a-few-lines': {
    use: 'anew',
    load() {
      const { rules, subjects } = generatedRules(12);
      return { rules, subjects: [subjects.slice(0, 12).join('\n')] };
    },
  },
  textmate: { use: 'find', load: () => grammar('typescript') },
};
