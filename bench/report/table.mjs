/**
 * @typedef {object} Table
 * @property {string} title It may be empty.
 * @property {string[]} header
 * @property {string[][]} rows A row that is shorter than the header ends in empty cells.
 * @property {number} [labels] How many columns on the left hold text, not figures; one by default.
 */

/**
 * Three significant digits, or two below 1. A text, which says why there is no figure, stays as it is.
 * @param {number | string} value
 */
export function figure(value) {
  if (typeof value === 'string') return value;
  if (Math.abs(value) >= 100) return Math.round(value).toLocaleString('en');
  return value.toPrecision(Math.abs(value) >= 1 ? 3 : 2);
}

/** @param {number} value */
export function whole(value) {
  return (Math.round(value) || 0).toLocaleString('en');
}

/** @param {Table} table */
export function toPlainText({ title, header, rows, labels = 1 }) {
  const lines = [header, ...rows].map((cells) => cells.map((cell) => cell.replaceAll('`', '')));
  const widths = header.map((_, column) => Math.max(...lines.map((cells) => cells.at(column)?.length ?? 0)));
  /** @type {(cell: string, column: number) => string} */
  const pad = (cell, column) =>
    column < labels ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return ['', title, ...lines.map((cells) => cells.map(pad).join('  '))].join('\n');
}

/** @param {Table} table */
export function toMarkdown({ title, header, rows, labels = 1 }) {
  const rule = header.map((_, column) => (column < labels ? '---' : '--:'));
  /** @param {string[]} cells */
  const line = (cells) => `|${header.map((_, i) => cells.at(i)?.replaceAll('|', '\\|') ?? ' ').join('|')}|`;
  return [...(title ? [`**${title}**`, ''] : []), ...[header, rule, ...rows].map(line)].join('\n');
}
