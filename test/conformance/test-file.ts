// Reads one of PCRE2's test files together with its expected output. Bytes are held as Latin-1 strings.
import { readFileSync } from 'node:fs';
import { type Modifiers, parseModifiers } from './modifiers.js';

export interface SubjectCase {
  readonly line: number;
  /** With pcre2test's escapes still in it. */
  readonly text: string;
  readonly modifiers: Modifiers;
  readonly expected: readonly string[];
}

export interface PatternCase extends SubjectCase {
  readonly subjects: readonly SubjectCase[];
}

interface Line {
  readonly number: number;
  readonly text: string;
  /** What pcre2test printed after it. */
  readonly output: string[];
}

/** The output repeats each line of the input, so whatever lies between two of those belongs to the first. */
function pairLines(input: string[], output: string[]): Line[] {
  let at = 0;
  return input.map((text, index) => {
    if (output[at++] !== text) throw new Error(`the output does not repeat line ${index + 1}`);
    const start = at;
    while (at < output.length && output[at] !== input[index + 1]) at++;
    return { number: index + 1, text, output: output.slice(start, at) };
  });
}

const isBlank = (line: Line | undefined) => line === undefined || /^[ \t-\r]*$/.test(line.text);

export function readTestFile(inputName: string, outputName: string): PatternCase[] {
  const read = (name: string) =>
    readFileSync(new URL(`../../vendor/pcre2/testdata/${name}`, import.meta.url), 'latin1');
  return parseTests(read(inputName), read(outputName));
}

export function parseTests(input: string, output: string): PatternCase[] {
  const lines = pairLines(input.split('\n'), output.split('\n')).reverse();
  const defaults = { pattern: new Map() as Modifiers, subject: new Map() as Modifiers };
  const cases = [];
  for (let line = lines.pop(); line; line = lines.pop()) {
    const command = /^#(pattern|subject) (.*)/.exec(line.text);
    if (command) defaults[command[1]] = parseModifiers(command[2], defaults[command[1]]);
    if (line.text.startsWith('#forbid_utf')) defaults.pattern.set('forbid_utf', '');
    if (isBlank(line) || line.text.startsWith('#')) continue;

    const pattern = readPattern(line, lines, defaults.pattern);
    const inherited = new Map([...defaults.subject, ...pattern.modifiers]);
    inherited.delete('anchored');
    inherited.delete('endanchored');
    const subjects = [];
    while (!isBlank(lines.at(-1))) {
      const subject = readSubject(lines.pop(), inherited);
      if (subject) subjects.push(subject);
    }
    cases.push({ ...pattern, subjects });
  }
  return cases;
}

/** A pattern may go on over further lines, which are taken off the end of `rest`. */
function readPattern(first: Line, rest: Line[], defaults: Modifiers): SubjectCase {
  let { text, output } = first;
  let end = 1;
  while (text[end] !== text[0]) {
    if (end < text.length) {
      end += text[end] === '\\' ? 2 : 1;
    } else {
      const next = rest.pop();
      text += `\n${next.text}`;
      output = next.output;
    }
  }
  // A backslash after the closing delimiter belongs to the pattern.
  const tail = text[end + 1] === '\\' ? '\\' : '';
  const modifiers = parseModifiers(text.slice(end + 1 + tail.length), defaults);
  return { line: first.number, text: text.slice(1, end) + tail, modifiers, expected: output };
}

function readSubject({ number, text, output }: Line, inherited: Modifiers): SubjectCase | undefined {
  const trimmed = text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, '');
  if (/^\\=(?:\s|$)/.test(trimmed)) return undefined;
  const parts = inherited.has('subject_literal') ? null : /^((?:[^\\]|\\[^=])*)\\=(.*)$/s.exec(trimmed);
  const modifiers = parseModifiers(parts?.[2] ?? '', inherited);
  return { line: number, text: parts?.[1] ?? trimmed, modifiers, expected: output };
}
