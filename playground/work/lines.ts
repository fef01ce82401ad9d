export interface Line {
  /** From 1, as in the margin of its box. */
  readonly number: number;
  readonly start: number;
  readonly text: string;
}

/** Files from Windows have the same lines as others. */
export const LINE_END = /\r?\n/;

export function* linesOf(text: string): Generator<Line> {
  let start = 0;
  let number = 1;
  for (const line of text.split(LINE_END)) {
    yield { number: number++, start, text: line };
    start = text.indexOf('\n', start) + 1;
  }
}

/** Blank lines are skipped, as by the command's `-f`. */
export function rulesOf(file: string): Line[] {
  return [...linesOf(file)].filter(({ text }) => text.trim() !== '');
}
