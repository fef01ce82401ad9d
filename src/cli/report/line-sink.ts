import type { Lines } from '../lines.js';
import type { Excerpt } from '../output/printer.js';

/** Takes the lines of a file in order, and prints those that it should. */
export interface LineSink {
  /** Whether lines to come will be printed, even if none of them is selected. */
  readonly owesLines: boolean;
  /** Whether `unselected` would do anything. */
  readonly wantsLines: boolean;
  selected(excerpt: Excerpt): void;
  /**
   * @param line The number of the first of the lines.
   * @param count How many they are. Like `line`, it need be right only if numbers are printed.
   */
  unselected(lines: Lines, line: number, count: number, matches?: Excerpt['matches']): void;
}
