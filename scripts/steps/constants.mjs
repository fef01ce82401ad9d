import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, withScratchFolder } from '../lib/files.mjs';
import { inProject } from '../lib/paths.mjs';
import { say, SetupError } from '../lib/report.mjs';
import { readSettings } from '../lib/settings.mjs';
import { cFolder, pin } from './source.mjs';

/**
 * @typedef {object} Group An entry of wasm/constants.json, which becomes a `const enum`.
 * @property {string} [header] Take the numeric constants of this header, ours or PCRE2's...
 * @property {string} [prefix] ...whose names start so, and drop the prefix.
 * @property {string[]} [except] Patterns for the names to leave out, without the prefix.
 * @property {Record<string, string>} [expressions] Further members, as constant expressions of C.
 */

export const constantsFile = inProject('wasm/build/constants.ts');

/**
 * Writes PCRE2's constants as TypeScript. Only their names are scraped: the values come from the compiler.
 * @param {import('./compiler.mjs').Compiler} compiler
 */
export async function generateConstants(compiler) {
  say("reading PCRE2's constants");
  const groups = /** @type {Record<string, Group>} */ (readJson(inProject('wasm/constants.json')));
  const enums = Object.entries(groups).map(([name, group]) => ({ name, members: membersOf(name, group) }));
  const expressions = enums.flatMap(({ members }) => Object.values(members));
  const values = await evaluate(compiler, [...expressions, 'OP_LENGTHS']);

  // Each enum takes its values off the front, which leaves the list that OP_LENGTHS stands for.
  const declarations = enums.map(({ name, members }) => {
    const lines = Object.keys(members).map((member) => `  ${member} = ${String(values.shift())},\n`);
    return `export const enum ${name} {\n${lines.join('')}}`;
  });
  const sections = [
    "// Generated from PCRE2's headers, as wasm/constants.json describes.",
    `export const pcre2Version = '${pin.version}';`,
    ...declarations,
    `export const opcodeLengths: readonly number[] = [${values.join(', ')}];`,
  ];
  writeFileSync(constantsFile, `${sections.join('\n\n')}\n`);
}

/**
 * The names of a header's enumerators, and of its macros that stand for a number.
 * @param {string} header Its text.
 * @param {string} prefix
 */
export function scrapeNames(header, prefix) {
  const code = header.replace(/\/\*.*?\*\//gs, '');
  const macros = code.match(/(?<=^#[ \t]*define[ \t]+)\w+(?=[ \t]+[\d(])/gm) ?? [];
  const enumBodies = code.match(/(?<=\benum\s*\{)[^}]*/g) ?? [];
  const enumerators = enumBodies.flatMap((body) => body.match(/(?<=(?:^|,)\s*)\w+/g) ?? []);
  return [...macros, ...enumerators].filter((name) => name.startsWith(prefix));
}

/**
 * @param {string} groupName
 * @param {Group} group
 * @returns {Record<string, string>} A C expression for each member.
 */
function membersOf(groupName, { header, prefix = '', except = [], expressions }) {
  const unwanted = new RegExp(`^(?:${except.join('|')})$`);
  const scraped = (header ? scrapeNames(readHeader(header), prefix) : [])
    .map((name) => name.slice(prefix.length))
    .filter((member) => !unwanted.test(member));
  const members = {
    ...Object.fromEntries(scraped.map((member) => [member, prefix + member])),
    ...expressions,
  };
  if (Object.keys(members).length === 0) {
    throw new SetupError(`${groupName} has no members. Check its entry in wasm/constants.json.`);
  }
  return members;
}

/** @param {string} name */
function readHeader(name) {
  const own = inProject('wasm', name);
  return readFileSync(existsSync(own) ? own : join(cFolder, name), 'utf8');
}

/**
 * Evaluates C expressions on the real target. A double holds signed and unsigned 32-bit values alike.
 * @param {import('./compiler.mjs').Compiler} compiler
 * @param {string[]} expressions
 */
function evaluate(compiler, expressions) {
  const program = `#include <emscripten.h>
#include "bytecode.h"
static const double values[] = {\n${expressions.join(',\n')}\n};
EMSCRIPTEN_KEEPALIVE int count(void) { return sizeof values / sizeof *values; }
EMSCRIPTEN_KEEPALIVE double value(int index) { return values[index]; }
`;
  return withScratchFolder(inProject('wasm/build'), async (scratch) => {
    const [source, output] = [join(scratch, 'constants.c'), join(scratch, 'constants.wasm')];
    writeFileSync(source, program);
    await compiler.run([
      ...readSettings().defines,
      `-I${cFolder}`,
      `-I${inProject('wasm')}`,
      '-O1',
      '-sSTANDALONE_WASM',
      '--no-entry',
      source,
      '-o',
      output,
    ]);

    const { instance } = await WebAssembly.instantiate(readFileSync(output));
    const { count, value } = /** @type {{ count: () => number, value: (index: number) => number }} */ (
      instance.exports
    );
    return Array.from({ length: count() }, (_, index) => value(index));
  });
}
