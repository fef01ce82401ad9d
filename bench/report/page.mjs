// Puts a section's report between its two markers in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { PCRE } from '../lib/library.mjs';
import { toMarkdown } from './table.mjs';

const PAGE = fileURLToPath(new URL('../../docs/performance.md', import.meta.url));
const CHART = new URL('../../docs/speed.svg', import.meta.url);

/**
 * @param {string} name
 * @param {string} folder From the project's root.
 */
export function versionOf(name, folder = `node_modules/${name}`) {
  /** @type {unknown} */
  const manifest = JSON.parse(readFileSync(new URL(`../../${folder}/package.json`, import.meta.url), 'utf8'));
  return `${name} ${/** @type {{ version: string }} */ (manifest).version}`;
}

/** @param {string[]} versions Those of whatever else took part. */
export function describeMachine(versions = []) {
  const cores = cpus();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  const hardware = [cores.at(0)?.model.trim(), `${cores.length} cores`, memory, `${type()} ${process.arch}`];
  const software = [`Node ${process.versions.node}`, versionOf('pcre2js', '.'), `PCRE2 ${PCRE.version}`];
  return `${hardware.join(', ')}; ${[...software, ...versions].join(', ')}`;
}

/**
 * @param {string} section
 * @param {import('../run.mjs').Report} report
 * @param {string} command
 */
export async function writeSection(section, { tables, chart, versions }, command) {
  const page = readFileSync(PAGE, 'utf8');
  const [opening, closing] = [`<!-- ${section} -->`, `<!-- /${section} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`docs/performance.md lacks ${opening} and then ${closing}`);

  const blocks = [
    page.slice(0, start + opening.length),
    ...(chart ? ['![The speed of each workload against RegExp](speed.svg)'] : []),
    ...tables.map(toMarkdown),
    `Measured by \`${command}\` on ${describeMachine(versions)}.`,
    page.slice(end),
  ];
  writeFileSync(PAGE, await format(blocks.join('\n\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  if (chart) writeFileSync(CHART, chart);
}
