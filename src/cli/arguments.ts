import { parseArgs } from 'node:util';
import { UsageError } from './errors.js';

const flag = (short?: string) => ({ type: 'boolean', ...(short && { short }) }) as const;
const valued = (short?: string) => ({ type: 'string', ...(short && { short }) }) as const;

const OPTIONS = {
  regexp: valued('e'),
  file: valued('f'),
  'ignore-case': flag('i'),
  'no-ignore-case': flag(),
  'word-regexp': flag('w'),
  'line-regexp': flag('x'),
  'fixed-strings': flag('F'),
  'extended-regexp': flag('E'),
  'basic-regexp': flag('G'),
  'perl-regexp': flag('P'),
  utf: flag('u'),
  ucp: flag(),
  multiline: flag('M'),
  'invert-match': flag('v'),
  'max-count': valued('m'),
  'match-limit': valued(),
  timeout: valued(),
  recursive: flag('r'),
  'dereference-recursive': flag('R'),
  include: valued(),
  exclude: valued(),
  'exclude-dir': valued(),
  'null-data': flag('z'),
  encoding: valued(),
  text: flag('a'),
  'skip-binary': flag('I'),
  'no-messages': flag('s'),
  count: flag('c'),
  'files-with-matches': flag('l'),
  'files-without-match': flag('L'),
  quiet: flag('q'),
  'only-matching': flag('o'),
  'line-number': flag('n'),
  'byte-offset': flag('b'),
  'with-filename': flag('H'),
  'no-filename': flag('h'),
  label: valued(),
  null: flag('Z'),
  'after-context': valued('A'),
  'before-context': valued('B'),
  context: valued('C'),
  'line-buffered': flag(),
  replace: valued(),
  passthru: flag(),
  json: flag(),
  color: flag(),
  check: flag(),
  explain: flag(),
  help: flag(),
  version: flag('V'),
};

export type OptionName = keyof typeof OPTIONS;

/** Flags that may have a value after `=`. */
const OPTIONALLY_VALUED: readonly OptionName[] = ['only-matching', 'color'];

export interface GivenOption {
  readonly name: OptionName;
  value: string | undefined;
}

/** Splits a command line. Strict `parseArgs` would refuse `-e -x`, `-o2`, `-3` and `--color=never`, so this checks. */
export function splitArguments(args: string[]): { options: GivenOption[]; operands: string[] } {
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const options: GivenOption[] = [];
  /** The argument in which a digit would go on with the latest option's value, as in `-o2` and `-12`. */
  let openIndex = -1;
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const isDigit = /^-\d$/.test(token.rawName);
    const latest = options.at(-1);
    if (!isDigit)
      options.push(checked(token.name === 'colour' ? 'color' : token.name, token.rawName, token.value));
    else if (latest && token.index === openIndex) latest.value = (latest.value ?? '') + token.name;
    else options.push({ name: 'context', value: token.name });
    openIndex = isDigit || token.name === 'only-matching' ? token.index : -1;
  }
  return { options, operands: positionals };
}

function checked(name: string, spelling: string, value: string | undefined): GivenOption {
  if (!isOptionName(name)) {
    throw new UsageError(`unknown option '${spelling}' (put -e before a pattern that starts with '-')`);
  }
  const needsValue = OPTIONS[name].type === 'string';
  if (needsValue && value === undefined) throw new UsageError(`${spelling} needs a value`);
  if (!needsValue && value !== undefined && !OPTIONALLY_VALUED.includes(name)) {
    throw new UsageError(`${spelling} takes no value`);
  }
  return { name, value };
}

function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}
