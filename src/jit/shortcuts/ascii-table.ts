import type { CharSet } from '../../unicode/char-set.js';

const ASCII = 128;
const MOST_ALLOWED = 112;

/** Has a 1 for each ASCII character that is allowed. All other characters are. */
export type AsciiTable = Uint8Array;

/** Only if it rules out enough to be worth a look. */
export function tableOf(allowed: CharSet): AsciiTable | undefined {
  const table = new Uint8Array(ASCII);
  let count = 0;
  for (let unit = 0; unit < ASCII; unit++) count += table[unit] = Number(allowed.has(unit));
  return count <= MOST_ALLOWED ? table : undefined;
}

export function rulesOut(table: AsciiTable, unit: number): boolean {
  return unit < ASCII && table[unit] === 0;
}
