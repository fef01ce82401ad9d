import { parseArgs } from 'node:util';
import type { Argument } from './command-line.js';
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
  directories: valued('d'),
  devices: valued('D'),
  include: valued(),
  exclude: valued(),
  'exclude-from': valued(),
  'exclude-dir': valued(),
  'null-data': flag('z'),
  encoding: valued(),
  binary: flag('U'),
  'binary-files': valued(),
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
  'initial-tab': flag('T'),
  null: flag('Z'),
  'after-context': valued('A'),
  'before-context': valued('B'),
  context: valued('C'),
  'group-separator': valued(),
  'no-group-separator': flag(),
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

const SYNONYMS = new Map<string, OptionName>([
  ['colour', 'color'],
  ['silent', 'quiet'],
]);

/** Flags that may have a value after `=`. */
const OPTIONALLY_VALUED: readonly OptionName[] = ['only-matching', 'color'];

export interface GivenOption {
  readonly name: OptionName;
  value: Argument | undefined;
}

/** Splits a command line. Strict `parseArgs` would refuse `-e -x`, `-o2`, `-3` and `--color=never`, so this checks. */
export function splitArguments(args: readonly Argument[]): { options: GivenOption[]; operands: Argument[] } {
  const { tokens } = parseArgs({ args: args.map(String), options: OPTIONS, strict: false, tokens: true });
  const options: GivenOption[] = [];
  const operands: Argument[] = [];
  /** The argument in which a digit would go on with the latest option's value, as in `-o2` and `-12`. */
  let openIndex = -1;
  for (const token of tokens) {
    if (token.kind === 'positional') operands.push(args[token.index]);
    if (token.kind !== 'option') continue;
    const isDigit = /^-\d$/.test(token.rawName);
    const latest = options.at(-1);
    if (!isDigit)
      options.push(checked(SYNONYMS.get(token.name) ?? token.name, token.rawName, valueOf(token, args)));
    else if (latest && token.index === openIndex) latest.value = String(latest.value ?? '') + token.name;
    else options.push({ name: 'context', value: token.name });
    openIndex = isDigit || token.name === 'only-matching' ? token.index : -1;
  }
  return { options, operands };
}

/** The value with its own bytes. What comes before it in the same argument is ASCII. */
function valueOf(
  { index, value, inlineValue }: { index: number; value?: string; inlineValue?: boolean },
  args: readonly Argument[],
): Argument | undefined {
  if (value === undefined) return undefined;
  const argument = args[inlineValue ? index : index + 1];
  return typeof argument === 'string' ? value : argument.subarray(String(argument).length - value.length);
}

function checked(name: string, spelling: string, value: Argument | undefined): GivenOption {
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
