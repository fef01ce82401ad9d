// Writes the module that does what the page shows.
import { patternOptions, SET_OPTIONS, stepsAsRegExp, templateOptions } from './calls.js';
import { LINE_END } from './lines.js';
import { quote, quoteLines, quoteList } from './quote.js';
import type { Work } from './work.js';

export function codeForPattern(work: Work, hasMarks: boolean): string {
  return [
    "import { PCRE } from 'pcre2js';",
    '',
    `const re = ${construction(work, quoteLines(work.pattern))};`,
    `const text = ${quoteLines(work.text)};`,
    '',
    ...(work.view === 'substitute' ? substituting(work) : matching(work, hasMarks)),
    '',
  ].join('\n');
}

export function codeForRules(work: Work, rules: readonly string[]): string {
  const isPhp = work.meaning === 'php';
  const set = isPhp
    ? call('new PatternSet', `rules.map((rule) => ${construction(work, 'rule')})`, "''", object(SET_OPTIONS))
    : call('new PatternSet', 'rules', quote(work.flags), object({ ...patternOptions(work), ...SET_OPTIONS }));
  return [
    `import { PatternSet${isPhp ? ', PCRE' : ''} } from 'pcre2js';`,
    '',
    `const rules = ${quoteList(rules)};`,
    `const set = ${set};`,
    `const text = ${quoteLines(work.text)};`,
    'const onLimit = (error) => console.warn(error.message);',
    '',
    `for (const line of text.split(${String(LINE_END)})) {`,
    '  console.log(line, set.all(line, { onLimit }).map(({ index }) => rules[index]));',
    '}',
    '',
  ].join('\n');
}

function construction(work: Work, source: string): string {
  const { meaning, flags } = work;
  return meaning === 'php'
    ? call('PCRE.fromLiteral', source, object(flags ? { flags } : {}))
    : call('new PCRE', source, quote(flags), object(patternOptions(work)));
}

function matching(work: Work, hasMarks: boolean): string[] {
  const print = `console.log(match.index, [...match]${hasMarks ? ', match.mark' : ''});`;
  if (!work.flags.includes('g')) return ['const match = re.find(text);', `if (match) ${print}`];
  const matches = stepsAsRegExp(work) ? 'text.matchAll(re)' : 're.findAll(text)';
  return [`for (const match of ${matches}) {`, `  ${print}`, '}'];
}

function substituting(work: Work): string[] {
  return [
    `const template = ${quoteLines(work.template)};`,
    `console.log(${call('re.substitute', 'text', 'template', object(templateOptions(work)))});`,
  ];
}

function call(callee: string, ...args: (string | undefined)[]): string {
  return `${callee}(${args.filter((each) => each !== undefined).join(', ')})`;
}

/** An empty object of options is left out. */
function object(options: object): string | undefined {
  const entries = Object.entries(options).map(
    ([name, value]) => `${name}: ${typeof value === 'string' ? quote(value) : String(value)}`,
  );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : undefined;
}
