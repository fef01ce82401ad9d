import { version } from '../../package.json';
import { PCRE } from '../index.js';
import type { Argument } from './command-line.js';
import { type CompiledPattern, compilePatterns } from './compile.js';
import { reasonOf, UsageError } from './errors.js';
import { checkGroups } from './groups.js';
import { HELP, USAGE } from './help.js';
import { Files } from './input/files.js';
import { OutputError } from './output/output.js';
import { Streams } from './output/streams.js';
import { Style } from './output/style.js';
import { placeOf, readPatternTexts } from './pattern-texts.js';
import { SearchCommand } from './search-command.js';
import { readSettings, type Settings } from './settings.js';
import { unseenLineEnd } from './unseen-line-ends.js';

const enum Exit {
  SUCCESS = 0,
  NOTHING_SELECTED = 1,
  ERROR = 2,
}

/** Runs a command line, and gives the exit code. */
export async function run(args: readonly Argument[]): Promise<number> {
  const streams = new Streams();
  try {
    const code = await perform(readSettings(args), streams);
    streams.output.flush();
    return code;
  } catch (error) {
    return giveUp(error, streams);
  }
}

function giveUp(error: unknown, streams: Streams): Exit {
  if (error instanceof OutputError && error.isClosedPipe)
    return streams.hasFailed ? Exit.ERROR : Exit.SUCCESS;
  try {
    streams.fail(describeError(error));
  } catch {
    // The results before it could not be written. They are dropped now.
    streams.fail(describeError(error));
  }
  return Exit.ERROR;
}

function describeError(error: unknown): string {
  if (error instanceof UsageError) return `${error.message}\n${USAGE}\nFor more, run pcre2js --help`;
  return error instanceof OutputError ? `cannot write: ${reasonOf(error.cause)}` : reasonOf(error);
}

async function perform(settings: Settings, streams: Streams): Promise<Exit> {
  const { action } = settings;
  const { output } = streams;
  if (action === 'help' || action === 'version') {
    output.write(action === 'help' ? HELP : `pcre2js ${version} (PCRE2 ${PCRE.version})\n`);
    return Exit.SUCCESS;
  }

  for (const warning of settings.warnings) streams.warn(warning);
  const style = new Style(output.isTerminal);
  const texts = await readPatternTexts(settings, streams);
  const { patterns, faults } = compilePatterns(texts, settings);
  for (const fault of faults) {
    if (action === 'check') output.write(`${style.plain(fault)}\n`);
    else streams.fail(fault);
  }
  if (faults.length > 0 || streams.hasFailed) return Exit.ERROR;
  if (action === 'search') return search(patterns, settings, streams);

  if (action === 'explain') {
    for (const pattern of patterns)
      output.write(settings.json ? explainAsJson(pattern, style) : explain(pattern, style));
  }
  return Exit.SUCCESS;
}

async function search(
  patterns: readonly CompiledPattern[],
  settings: Settings,
  streams: Streams,
): Promise<Exit> {
  checkGroups(patterns, settings);
  const warning = unseenLineEnd(patterns, settings);
  if (warning) streams.warn(warning);
  const hasSelected = await new SearchCommand(patterns, await Files.of(settings), settings, streams).run();
  // As in grep, a line found under -q outweighs an error.
  if (streams.hasFailed && !(hasSelected && settings.report === 'nothing')) return Exit.ERROR;
  return hasSelected ? Exit.SUCCESS : Exit.NOTHING_SELECTED;
}

function explain(pattern: CompiledPattern, style: Style): string {
  const lines = String(pattern.regexp.explain()).replace(/^/gm, '  ');
  return style.plain(`${placeOf(pattern)}: ${pattern.text}\n${lines}\n`);
}

function explainAsJson({ file, line, text, regexp }: CompiledPattern, style: Style): string {
  return `${style.json({ file, line, pattern: text, ...regexp.explain() })}\n`;
}
