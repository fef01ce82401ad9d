// Draws a bar for each case, from RegExp's speed to ours on a log scale, in two panels side by side.
import { geometricMean, groupBy } from '../lib/statistics.mjs';
import { figure } from './table.mjs';

/** @typedef {import('../workloads/catalogue.mjs').Case & { speed: number }} Bar */
/** @typedef {{ ticks: number[], x: (speed: number) => number }} Scale */

const PANEL_WIDTH = 450;
const PLOT_LEFT = 172;
const PLOT_WIDTH = 216;
const TOP = 76;
const ROW = 14;
/** A bar beyond this ends in a point, so that one extreme win does not squeeze all the others. */
const FASTEST_DRAWN = 100;

/** An image cannot know the colour of the page behind it, so these are mid-tones that show on any. */
const STYLE = `
  text { font: 12px system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #747e89 }
  .title { font-size: 17px; font-weight: 600 }
  .group { font-weight: 600 }
  .value { font-size: 11px }
  .faster { fill: #2f81f7 }
  .slower { fill: #e0701a }
  .grid { stroke: #747e89; stroke-opacity: 0.25 }
  .parity { stroke: #747e89 }
`;

/**
 * @param {number} x
 * @param {number} y
 * @param {string} content
 * @param {string} attributes
 */
function text(x, y, content, attributes = '') {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x.toFixed(1)}" y="${y}" ${attributes}>${escaped}</text>`;
}

/**
 * @param {number[]} speeds
 * @returns {Scale}
 */
function logScale(speeds) {
  const low = Math.log10(Math.min(0.1, ...speeds));
  const high = Math.log10(Math.min(FASTEST_DRAWN, Math.max(10, ...speeds)));
  const ticks = [];
  for (let power = Math.ceil(low); power <= high; power++) ticks.push(Number(`1e${power}`));
  return { ticks, x: (speed) => PLOT_LEFT + (PLOT_WIDTH * (Math.log10(speed) - low)) / (high - low) };
}

/**
 * @param {Bar} bar
 * @param {number} y
 * @param {Scale} scale
 */
function drawBar({ name, speed }, y, { x }) {
  const left = x(Math.min(1, speed));
  const width = Math.max(1, x(Math.min(FASTEST_DRAWN, Math.max(1, speed))) - left);
  const point = speed > FASTEST_DRAWN ? 8 : 0;
  const outline = `M${left.toFixed(1)} ${y + 1}v-10h${width.toFixed(1)}l${point} 5l${-point} 5z`;
  return [
    text(12, y, name),
    `<path class="${speed < 1 ? 'slower' : 'faster'}" d="${outline}"/>`,
    text(left + width + point + 4, y, figure(speed), 'class="value"'),
  ];
}

/**
 * @param {[title: string, bars: Bar[]][]} groups
 * @param {Scale} scale
 */
function drawPanel(groups, scale) {
  const rows = [];
  let y = TOP;
  for (const [group, members] of groups) {
    const mean = figure(geometricMean(members.map(({ speed }) => speed)));
    rows.push(text(0, (y += ROW), `${group}: mean ${mean}`, 'class="group"'));
    for (const bar of members.toSorted((a, b) => b.speed - a.speed))
      rows.push(...drawBar(bar, (y += ROW), scale));
    y += ROW / 2;
  }
  const axis = scale.ticks.flatMap((tick) => [
    `<path class="${tick === 1 ? 'parity' : 'grid'}" d="M${scale.x(tick).toFixed(1)} ${TOP}V${y}"/>`,
    ...[TOP - 6, y + 14].map((at) => text(scale.x(tick), at, `${tick}×`, 'text-anchor="middle"')),
  ]);
  return { shapes: [...axis, ...rows], height: y + 24 };
}

/**
 * @param {Bar[]} bars
 * @param {string} host
 */
export function drawChart(bars, host) {
  const scale = logScale(bars.map(({ speed }) => speed));
  const groups = groupBy(bars, ({ suite, group }) => `${suite} ${group}`);
  let drawn = 0;
  const middle = groups.findIndex(([, { length }]) => (drawn += length) - length / 2 > bars.length / 2);
  const panels = [groups.slice(0, middle), groups.slice(middle)].map((half) => drawPanel(half, scale));
  const width = PANEL_WIDTH * panels.length + 8;
  const height = Math.max(...panels.map((panel) => panel.height));
  const title = `Speed of pcre2js against RegExp, on ${host}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    text(8, 22, title, 'class="title"'),
    text(8, 42, 'Right of 1× is faster. Log scale, geometric means.'),
    ...panels.flatMap(({ shapes }, i) => [
      `<g transform="translate(${8 + i * PANEL_WIDTH})">`,
      ...shapes,
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n');
}
