// Reduces pcre2test's output to the lines that tell of results, in the form in which we write ours.
import { PCRELimitError, PCRESyntaxError } from '../../src/index.js';
import type { Width } from './libraries.js';
import type { SubjectCase } from './test-file.js';
import { decode, patternBytes } from './text.js';

/** The codes for which we throw an error of a class, and not one with a `code`. */
const ERROR_NAMES = {
  '-33': 'RangeError',
  '-34': 'TypeError',
  '-47': 'match limit',
  '-52': 'depth limit',
  '-53': 'depth limit',
  '-63': 'heap limit',
  120: 'size limit',
};

export function errorLine(error): string {
  if (error instanceof PCRELimitError) return `Error: ${error.limit} limit`;
  if (error instanceof PCRESyntaxError) return `Error: ${error.code} at ${error.offset}`;
  return `Error: ${error.code ?? error.name}`;
}

function expectedError(line: string): string | undefined {
  const [, code, offset] = /^Failed: error (-?\d+)(?: at offset (\d+))?/.exec(line) ?? [];
  return code && `Error: ${ERROR_NAMES[code] ?? (offset ? `${code} at ${offset}` : code)}`;
}

const FACT =
  /^(?:Capture group count =|Max lookbehind =|May match empty string|Subject length lower bound =| {2}[^ ]+ +\d+$)/;

/** The compile error, or else those facts about the pattern that we publish. */
export function expectedOfPattern({ text, modifiers, expected }: SubjectCase, width: Width): string[] {
  const error = expected.map(expectedError).find(Boolean);
  // Our offset is an index into a string, so it cannot lie inside a character.
  const roundUp = (offset: string) =>
    Number(offset) +
    patternBytes(text, modifiers)
      .slice(Number(offset))
      .search(/[^\x80-\xbf]|$/);
  if (error)
    return [width === 8 ? error.replace(/(?<= at )\d+/, (offset) => String(roundUp(offset))) : error];
  const facts = expected.slice(expected.findIndex((line) => line.startsWith('Capture group count')));
  return facts
    .filter((line) => FACT.test(line))
    .map((line) => decode(line, true).trim().replace(/ +/g, ' '))
    .sort();
}

/** Lines about pcre2test's buffers, and decoration. Unset groups show as gaps in the numbering. */
const NOT_A_RESULT = new RegExp(
  [
    /^ ?\d+: <unset>$/,
    /^ ?\d+[CGL] /,
    /^(?:Copy|Get) substring|^Number not found|^get substring list|^Matched, but/,
    /^--->|^Backtrack$|^No other matching paths$|^New match attempt$|^Callout data/,
    /^ {8}here: |^Minimum \w+ limit|^\*\* Ignored|^Start of matched string is beyond/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

export function expectedOfSubject({ expected, modifiers }: SubjectCase): string[] {
  const lines = modifiers.has('allusedtext') || modifiers.has('startchar') ? cutContext(expected) : expected;
  return lines
    .filter((line) => !NOT_A_RESULT.test(line))
    .map((line) =>
      /(\d+) code units are needed/.test(line) ? `Length: ${line.match(/\d+(?= code)/)}` : line,
    )
    .map((line) => expectedError(line) ?? line)
    .map((line) =>
      line
        .replace(/^(Callout.*) last capture = \d+$/, '$1')
        .replace(/^Callout \(\d+\): .(.*).$/, 'Callout: $1')
        .replace(/^ {2}[CG] (.*) \(\d+\) ([^ ]+) \((?:group \d+|non-unique)\)$/, '<$2>: $1')
        .replace(/^ ?\d+\(\d+\) (Old .*) New \d+ \d+ "(.*?)(?: STOPPED| SKIPPED)?"$/, '$1 New "$2"'),
    );
}

/** Cuts out the text around a match that a line of `<`, `>` or `^` below it marks. */
function cutContext(lines: readonly string[]): string[] {
  const isMarker = (line = '') => /^ {4} *[<>^][ <>^]*$/.test(line);
  return lines.flatMap((line, i) => {
    if (isMarker(line)) return [];
    const marks = isMarker(lines[i + 1]) ? lines[i + 1] : '';
    return [[...line].filter((_, column) => (marks[column] ?? ' ') === ' ').join('')];
  });
}
