import { type GivenOption, type OptionName, splitArguments } from './arguments.js';
import { UsageError } from './errors.js';
import { encodingName } from './input/encodings.js';
import type { NameRule } from './input/name-filter.js';
import { LF, NUL } from './lines.js';

/** A pattern from the command line, or the path of a file of them. */
export type PatternSource = { readonly text: string } | { readonly path: string };

export interface Settings {
  readonly action: 'search' | 'check' | 'explain' | 'help' | 'version';
  readonly patternSources: readonly PatternSource[];
  readonly paths: readonly string[];

  readonly ignoreCase: boolean;
  readonly wholeWords: boolean;
  readonly wholeLines: boolean;
  readonly syntax: 'pcre' | 'fixed' | 'extended' | 'basic';
  readonly ucp: boolean;
  readonly multiline: boolean;
  readonly invert: boolean;
  /** The most lines to select in a file. */
  readonly maxCount: number;
  readonly matchLimit: number | undefined;
  readonly timeout: number | undefined;

  readonly recursive: boolean;
  readonly followLinks: boolean;
  readonly fileRules: readonly NameRule[];
  readonly folderRules: readonly NameRule[];
  /** The byte that ends a line, in the input and the output. */
  readonly terminator: number;
  readonly encoding: string | undefined;
  readonly binaryFiles: 'report' | 'text' | 'skip';
  readonly hideFileErrors: boolean;

  /** What is printed for a file. */
  readonly report: 'lines' | 'count' | 'name' | 'name-if-none' | 'nothing';
  /** The number or name of the group that is printed instead of the line. */
  readonly only: number | string | undefined;
  readonly template: string | undefined;
  readonly passthru: boolean;
  /** How many lines are printed around a selected one. Even with none, gaps are marked. */
  readonly context: { readonly before: number; readonly after: number } | undefined;
  readonly lineNumbers: boolean;
  readonly byteOffsets: boolean;
  /** Undefined leaves it to the number of files. */
  readonly fileNames: boolean | undefined;
  /** The name of standard input. */
  readonly label: string | undefined;
  readonly nulAfterNames: boolean;
  readonly lineBuffered: boolean;
  readonly json: boolean;
  readonly color: 'auto' | 'always' | 'never';
}

const ACTIONS = ['help', 'version', 'check', 'explain'] as const;
const COLOR_CHOICES = ['auto', 'always', 'never'] as const;

/** The first that is given wins. */
const REPORTS = [
  ['quiet', 'nothing'],
  ['files-with-matches', 'name'],
  ['files-without-match', 'name-if-none'],
  ['count', 'count'],
] as const;

const SYNTAXES = [
  ['fixed-strings', 'fixed'],
  ['extended-regexp', 'extended'],
  ['basic-regexp', 'basic'],
] as const;

const CONFLICTS: readonly (readonly [OptionName, OptionName])[] = [
  ['replace', 'invert-match'],
  ['passthru', 'invert-match'],
  ['passthru', 'only-matching'],
  ['passthru', 'json'],
  ['multiline', 'null-data'],
  ['extended-regexp', 'basic-regexp'],
  ['extended-regexp', 'fixed-strings'],
  ['extended-regexp', 'perl-regexp'],
  ['basic-regexp', 'fixed-strings'],
  ['basic-regexp', 'perl-regexp'],
];

export function readSettings(args: string[]): Settings {
  const { options, operands } = splitArguments(args);
  const last = (...names: OptionName[]): GivenOption | undefined =>
    options.findLast(({ name }) => names.includes(name));
  const has = (name: OptionName): boolean => last(name) !== undefined;

  const conflict = CONFLICTS.find((pair) => pair.every(has));
  if (conflict) throw new UsageError(`--${conflict[0]} cannot be used with --${conflict[1]}`);
  const action = ACTIONS.find(has) ?? 'search';
  const naming = last('with-filename', 'no-filename');
  return {
    action,
    ...assignOperands(action, options, operands),
    ignoreCase: last('ignore-case', 'no-ignore-case')?.name === 'ignore-case',
    wholeWords: has('word-regexp'),
    wholeLines: has('line-regexp'),
    syntax: SYNTAXES.find(([name]) => has(name))?.[1] ?? 'pcre',
    ucp: has('ucp'),
    multiline: has('multiline'),
    invert: has('invert-match'),
    maxCount: readMaxCount(last('max-count')),
    matchLimit: readCount(last('match-limit')),
    timeout: readCount(last('timeout')),
    recursive: has('recursive') || has('dereference-recursive'),
    followLinks: has('dereference-recursive'),
    ...readNameRules(options),
    terminator: has('null-data') ? NUL : LF,
    encoding: readEncoding(last('encoding')?.value),
    binaryFiles: has('text') ? 'text' : has('skip-binary') ? 'skip' : 'report',
    hideFileErrors: has('no-messages'),
    report: REPORTS.find(([name]) => has(name))?.[1] ?? 'lines',
    only: readGroup(
      options.filter(({ name }) => name === 'only-matching'),
      has('replace'),
    ),
    template: last('replace')?.value,
    passthru: has('passthru'),
    context: readContext(last('before-context'), last('after-context'), last('context')),
    lineNumbers: has('line-number'),
    byteOffsets: has('byte-offset'),
    fileNames: naming && naming.name === 'with-filename',
    label: last('label')?.value,
    nulAfterNames: has('null'),
    lineBuffered: has('line-buffered'),
    json: has('json'),
    color: readColor(last('color')?.value),
  };
}

/** Without `-e` or `-f`, the first operand is the pattern. */
function assignOperands(
  action: Settings['action'],
  options: readonly GivenOption[],
  operands: readonly string[],
): Pick<Settings, 'patternSources' | 'paths'> {
  const named = options.flatMap(({ name, value = '' }): PatternSource[] => {
    if (name === 'regexp') return [{ text: value }];
    return name === 'file' ? [{ path: value }] : [];
  });
  if (action === 'help' || action === 'version') return { patternSources: [], paths: [] };
  if (named.length === 0 && operands.length === 0) throw new UsageError('no pattern is given');

  const paths = named.length > 0 ? operands : operands.slice(1);
  if (action === 'check' && paths.length > 0) {
    throw new UsageError(`--check searches nothing: put -f before '${paths[0]}' to check its patterns`);
  }
  return { patternSources: named.length > 0 ? named : [{ text: operands[0] }], paths };
}

function readCount(option: GivenOption | undefined): number | undefined {
  if (option?.value === undefined) return undefined;
  if (/^[1-9]\d*$/.test(option.value)) return Number(option.value);
  throw new UsageError(`--${option.name} must be a whole number above 0, not '${option.value}'`);
}

/** As in grep, a negative number is no limit. */
function readMaxCount(option: GivenOption | undefined): number {
  const count = readInteger(option, /^\s*[-+]?\d+$/) ?? Infinity;
  return count < 0 ? Infinity : count;
}

/** `-A` and `-B` outweigh `-C`, in any order. */
function readContext(...options: (GivenOption | undefined)[]): Settings['context'] {
  if (!options.some(Boolean)) return undefined;
  const [before, after, both] = options.map((option) => readInteger(option, /^\s*\+?\d+$/));
  return { before: before ?? both ?? 0, after: after ?? both ?? 0 };
}

function readInteger(option: GivenOption | undefined, form: RegExp): number | undefined {
  if (option?.value === undefined) return undefined;
  if (form.test(option.value)) return Number(option.value);
  throw new UsageError(`--${option.name} must be a number of lines, not '${option.value}'`);
}

function readNameRules(options: readonly GivenOption[]): Pick<Settings, 'fileRules' | 'folderRules'> {
  const rulesOf = (...names: OptionName[]): NameRule[] =>
    options
      .filter(({ name }) => names.includes(name))
      .map(({ name, value = '' }) => ({ glob: value, includes: name === 'include' }));
  return {
    fileRules: rulesOf('include', 'exclude'),
    folderRules: rulesOf('exclude-dir').map((rule) => ({
      ...rule,
      glob: rule.glob.replace(/(?<=.)\/+$/, ''),
    })),
  };
}

function readEncoding(label: string | undefined): string | undefined {
  if (label === undefined || label === 'auto') return undefined;
  const name = encodingName(label);
  if (name === undefined) throw new UsageError(`unknown encoding '${label}'`);
  return name;
}

function readGroup(options: readonly GivenOption[], replaces: boolean): number | string | undefined {
  const groups = new Set(options.flatMap(({ value }) => value ?? []));
  if (groups.size + Number(replaces) > 1) {
    throw new UsageError("-o prints one group; for more, use a plain -o with --replace '$1 $2'");
  }
  if (groups.size === 0) return options.length > 0 ? 0 : undefined;
  const [group] = groups;
  return /^\d+$/.test(group) ? Number(group) : group;
}

function readColor(value = 'auto'): Settings['color'] {
  const choice = COLOR_CHOICES.find((each) => each === value);
  if (choice === undefined) throw new UsageError(`--color must be auto, always or never, not '${value}'`);
  return choice;
}
