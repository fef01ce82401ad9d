import { type Path, showPath } from '../glob/path.js';
import { type GivenOption, type OptionName, splitArguments } from './arguments.js';
import { type Argument, textOf } from './command-line.js';
import { UsageError } from './errors.js';
import { charsetFor, NO_ENCODING } from './input/encodings.js';
import type { NameRuleSource } from './input/name-rules.js';
import { type Charset, LF, NUL } from './lines.js';
import {
  readChoice,
  readContext,
  readCount,
  readEncoding,
  readGroup,
  readMaxCount,
  readNameRule,
} from './option-values.js';

/** A pattern from the command line, or the path of a file of them. */
export type PatternSource = { readonly text: string } | { readonly path: Path };

export interface Settings {
  readonly action: 'search' | 'check' | 'explain' | 'help' | 'version';
  readonly patternSources: readonly PatternSource[];
  readonly paths: readonly Path[];
  /** What is odd about the command line, though it can be run. */
  readonly warnings: readonly string[];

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

  readonly folders: (typeof FOLDER_ACTIONS)[number];
  /** Undefined reads those on the command line only. Pipes and sockets count too. */
  readonly devices: (typeof DEVICE_ACTIONS)[number] | undefined;
  readonly followLinks: boolean;
  readonly fileRules: readonly NameRuleSource[];
  readonly folderRules: readonly NameRuleSource[];
  /** The byte that ends a line, in the input and the output. */
  readonly terminator: number;
  readonly encoding: string | undefined;
  /** Of the blocks, and so of the patterns and the template too. */
  readonly charset: Charset;
  /** Whether CRLF and CR end lines too. */
  readonly endsLinesAtCr: boolean;
  readonly binaryFiles: (typeof BINARY_ACTIONS)[number];
  readonly hideFileErrors: boolean;

  /** What is printed for a file. */
  readonly report: 'lines' | 'count' | 'name' | 'name-if-none' | 'nothing';
  /** The number or name of the group that is printed instead of the line. */
  readonly only: number | string | undefined;
  readonly template: string | undefined;
  /** Whether every line is printed. */
  readonly passthru: boolean;
  /** How many lines are printed around a selected one. Even with none, gaps are marked. */
  readonly context: { readonly before: number; readonly after: number } | undefined;
  /** The line that marks a gap. */
  readonly groupSeparator: Argument | undefined;
  readonly alignsLines: boolean;
  readonly lineNumbers: boolean;
  readonly byteOffsets: boolean;
  /** Undefined leaves it to the number of files. */
  readonly fileNames: boolean | undefined;
  /** The name of standard input. */
  readonly label: Path | undefined;
  readonly nulAfterNames: boolean;
  readonly lineBuffered: boolean;
  readonly json: boolean;
  readonly color: (typeof COLOR_CHOICES)[number];
}

const ACTIONS = ['help', 'version', 'check', 'explain'] as const;
const COLOR_CHOICES = ['auto', 'always', 'never'] as const;
const FOLDER_ACTIONS = ['read', 'recurse', 'skip'] as const;
const DEVICE_ACTIONS = ['read', 'skip'] as const;
const BINARY_ACTIONS = ['binary', 'text', 'without-match'] as const;

const SEVERAL_TEMPLATES = '--replace is given more than once; the last one is used for all patterns';

const REPORTS: Partial<Record<OptionName, Settings['report']>> = {
  quiet: 'nothing',
  'files-with-matches': 'name',
  'files-without-match': 'name-if-none',
  count: 'count',
};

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

export function readSettings(args: readonly Argument[]): Settings {
  const { options, operands } = splitArguments(args);
  const all = (...names: OptionName[]): GivenOption[] => options.filter(({ name }) => names.includes(name));
  const last = (...names: OptionName[]): GivenOption | undefined => all(...names).at(-1);
  const has = (name: OptionName): boolean => last(name) !== undefined;

  const conflict = CONFLICTS.find((pair) => pair.every(has));
  if (conflict) throw new UsageError(`--${conflict[0]} cannot be used with --${conflict[1]}`);
  const action = ACTIONS.find(has) ?? 'search';
  const naming = last('with-filename', 'no-filename');
  const summary = last('quiet') ?? last('files-with-matches', 'files-without-match') ?? last('count');
  const passthru = has('passthru') && summary === undefined;
  const binaryFiles = readChoice(last('binary-files', 'text', 'skip-binary'), BINARY_ACTIONS) ?? 'binary';
  const separation = last('group-separator', 'no-group-separator');
  const encoding = readEncoding(last('encoding'));
  const charset = charsetFor(encoding);
  const template = last('replace')?.value;
  return {
    action,
    ...assignOperands(action, options, operands, charset),
    warnings: all('replace').length > 1 ? [SEVERAL_TEMPLATES] : [],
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
    folders: readChoice(last('directories', 'recursive', 'dereference-recursive'), FOLDER_ACTIONS) ?? 'read',
    devices: readChoice(last('devices'), DEVICE_ACTIONS),
    followLinks: has('dereference-recursive'),
    fileRules: all('include', 'exclude', 'exclude-from').map(readNameRule),
    folderRules: all('exclude-dir').map(readNameRule),
    terminator: has('null-data') ? NUL : LF,
    encoding,
    charset,
    endsLinesAtCr: !has('null-data') && !has('binary') && encoding !== NO_ENCODING,
    binaryFiles: passthru && binaryFiles === 'binary' ? 'text' : binaryFiles,
    hideFileErrors: has('no-messages'),
    report: (summary && REPORTS[summary.name]) ?? 'lines',
    only: readGroup(all('only-matching'), has('replace')),
    template: template && textOf(template, charset),
    passthru,
    context: readContext(last('before-context'), last('after-context'), last('context')),
    groupSeparator: separation ? separation.value : '--',
    alignsLines: has('initial-tab'),
    lineNumbers: has('line-number'),
    byteOffsets: has('byte-offset'),
    fileNames: naming && naming.name === 'with-filename',
    label: last('label')?.value,
    nulAfterNames: has('null'),
    lineBuffered: has('line-buffered'),
    json: has('json'),
    color: readChoice(last('color'), COLOR_CHOICES) ?? 'auto',
  };
}

/** Without `-e` or `-f`, the first operand is the pattern. */
function assignOperands(
  action: Settings['action'],
  options: readonly GivenOption[],
  operands: readonly Argument[],
  charset: Charset,
): Pick<Settings, 'patternSources' | 'paths'> {
  const named = options.flatMap(({ name, value = '' }): PatternSource[] => {
    if (name === 'regexp') return [{ text: textOf(value, charset) }];
    return name === 'file' ? [{ path: value }] : [];
  });
  if (action === 'help' || action === 'version') return { patternSources: [], paths: [] };
  if (named.length === 0 && operands.length === 0) throw new UsageError('no pattern is given');

  const paths = named.length > 0 ? operands : operands.slice(1);
  if (action === 'check' && paths.length > 0) {
    throw new UsageError(
      `--check searches nothing: put -f before '${showPath(paths[0])}' to check its patterns`,
    );
  }
  return { patternSources: named.length > 0 ? named : [{ text: textOf(operands[0], charset) }], paths };
}
