import { parseArgs } from 'node:util';
import { UsageError } from './errors.js';

const flag = (short?: string) => ({ type: 'boolean', ...(short && { short }) }) as const;
const valued = (short?: string) => ({ type: 'string', ...(short && { short }) }) as const;

const OPTIONS = {
  regexp: valued('e'),
  file: valued('f'),
  'ignore-case': flag('i'),
  'word-regexp': flag('w'),
  'line-regexp': flag('x'),
  'fixed-strings': flag('F'),
  'perl-regexp': flag('P'),
  utf: flag('u'),
  ucp: flag(),
  multiline: flag('M'),
  'invert-match': flag('v'),
  'match-limit': valued(),
  timeout: valued(),
  recursive: flag('r'),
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
  'with-filename': flag('H'),
  'no-filename': flag('h'),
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

/** Splits a command line. Strict `parseArgs` would refuse `-e -x`, `-o2` and `--color=never`, so this checks. */
export function splitArguments(args: string[]): { options: GivenOption[]; operands: string[] } {
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const options: GivenOption[] = [];
  let latestIndex = -1;
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const latest = options.at(-1);
    if (latest?.name === 'only-matching' && token.index === latestIndex && /^\d$/.test(token.name)) {
      latest.value = (latest.value ?? '') + token.name;
    } else {
      options.push(checked(token.name === 'colour' ? 'color' : token.name, token.rawName, token.value));
    }
    latestIndex = token.index;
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
