// Puts what was measured between its two markers in the manual.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { inProject } from '../../scripts/lib/paths.mjs';
import { PCRE } from '../lib/library.mjs';
import { toMarkdown } from './table.mjs';

const PAGES = ['README.md', 'docs/performance.md', 'docs/measurements.md'];

/**
 * @param {string} name
 * @param {string} folder From the project's root.
 */
export function versionOf(name, folder = `node_modules/${name}`) {
  /** @type {unknown} */
  const manifest = JSON.parse(readFileSync(new URL(`../../${folder}/package.json`, import.meta.url), 'utf8'));
  return `${name} ${/** @type {{ version: string }} */ (manifest).version}`;
}

/** @param {string[]} versions Those of the host, and of whatever else took part. */
export function describeMachine(versions = []) {
  const cores = cpus();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  const hardware = [cores.at(0)?.model.trim(), `${cores.length} cores`, memory, `${type()} ${process.arch}`];
  const software = [versionOf('pcre2js', '.'), `PCRE2 ${PCRE.version}`];
  return `${hardware.join(', ')}; ${[...software, ...versions].join(', ')}`;
}

/**
 * @param {string} path
 * @param {string} text
 */
export async function writeFormatted(path, text) {
  writeFileSync(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
}

/**
 * Replaces what stands between `<!-- name -->` and `<!-- /name -->`, on the page that has them.
 * @param {string} name
 * @param {(import('./table.mjs').Table | string)[]} blocks
 */
export async function fillMarkers(name, blocks) {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  for (const path of PAGES.map((page) => inProject(page))) {
    const page = readFileSync(path, 'utf8');
    const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
    if (start < 0 || end < start) continue;
    const content = blocks.map((block) => (typeof block === 'string' ? block : toMarkdown(block)));
    return writeFormatted(path, [page.slice(0, start) + opening, ...content, page.slice(end)].join('\n\n'));
  }
  throw new Error(`None of ${PAGES.join(', ')} has ${opening} and then ${closing}`);
}
