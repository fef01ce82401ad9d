import type { Lines } from './passage.js';

/** The start of the line that holds `index`. A line feed belongs to the line that it ends. */
export function lineStart(text: string, index: number): number {
  return index === 0 ? 0 : text.lastIndexOf('\n', index - 1) + 1;
}

/** The index of the line feed of the line that holds `index`, or else the text's length. */
export function lineEnd(text: string, index: number): number {
  const end = text.indexOf('\n', index);
  return end < 0 ? text.length : end;
}

export function countLineFeeds(text: string, start: number, end: number): number {
  // A slice, so that the last look does not run on through a long line.
  const part = text.slice(start, end);
  let count = 0;
  for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++;
  return count;
}

export function* eachLine({ subject, start, end, line }: Lines): Generator<Lines> {
  for (let at = start, number = line; at <= end; number++) {
    const stop = lineEnd(subject, at);
    yield { subject, start: at, end: stop, line: number };
    at = stop + 1;
  }
}
