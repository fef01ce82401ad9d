// The texts of the project's own workloads: its sources and manual, and others that are made from a seed.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Random } from './random.mjs';

const HEX = '0123456789abcdef';

/**
 * @param {string} folder
 * @param {(name: string) => boolean} isWanted
 */
function projectFiles(folder, isWanted) {
  const root = fileURLToPath(new URL(`../../${folder}`, import.meta.url));
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter(isWanted).sort();
  return names.map((name) => readFileSync(join(root, name), 'utf8'));
}

export function sourceFiles() {
  return projectFiles('src', (name) => name.endsWith('.ts'));
}

/** The pages that the benchmark writes are left out, or a run would change the input of the next. */
export function manualPages() {
  return projectFiles('docs', (name) => name.endsWith('.md') && !/^(performance|measurements)\./.test(name));
}

/**
 * @param {string} consonants
 * @param {string} vowels
 */
function vocabulary(consonants, vowels) {
  const random = new Random(7);
  const syllable = () => random.favour(consonants) + random.favour(vowels);
  const word = () => Array.from({ length: 1 + random.below(4) }, syllable).join('') + random.pick(consonants);
  return [...new Set(Array.from({ length: 4000 }, word))];
}

export const LATIN_WORDS = vocabulary('tnsrhldcmfpgwbvk', 'eaoiuy');
export const GREEK_WORDS = vocabulary('τνσρκπμλδγχθφβ', 'αοειηυωάέί');

/**
 * @param {Random} random
 * @param {string[]} words
 */
function sentence(random, words) {
  const parts = Array.from({ length: 4 + random.below(12) }, (_, i) => {
    const word = random.favour(words);
    return i === 0 || random.below(12) === 0 ? word[0].toUpperCase() + word.slice(1) : word;
  });
  return parts.join(' ') + random.favour('.;!');
}

/** @param {Random} random */
function request(random) {
  const word = () => random.favour(LATIN_WORDS);
  const uuid = () => [8, 4, 4, 4, 12].map((length) => random.string(HEX, length)).join('-');
  const paths = [
    () => `/static/${word()}.${random.pick(['js', 'css', 'png', 'woff2'])}`,
    () => `/api/v${1 + random.below(3)}/${word()}/${random.below(1e5)}`,
    () => `/search?q=${word()}+${word()}&page=${random.below(40)}`,
    () => `/orders/${uuid()}`,
  ];
  return random.favour(paths)();
}

/** @param {Random} random */
function logLine(random) {
  const address = Array.from({ length: 4 }, () => random.below(256)).join('.');
  const time = [24, 60, 60].map((limit) => String(random.below(limit)).padStart(2, '0')).join(':');
  const method = random.favour(['GET', 'GET', 'POST', 'PUT', 'DELETE']);
  const status = random.below(50) ? random.favour([200, 304, 301, 404]) : random.pick([500, 502, 503]);
  const note = status === 502 ? ' upstream connection reset' : '';
  const reply = `${status} ${random.below(90_000)} took=${random.below(900)}ms${note}`;
  return `${address} - - [2025-03-14T${time}Z] "${method} ${request(random)} HTTP/1.1" ${reply}`;
}

/** @param {Random} random */
function csvRow(random) {
  const word = () => random.favour(LATIN_WORDS);
  const remark = random.below(3) ? word() : `"${word()}, ""${word()}"" ${word()}"`;
  const price = `$${random.below(2000)}.${random.string('0123456789', 2)}`;
  return [random.below(1e6), `${word()} ${word()}`, remark, price, random.pick(['yes', 'no'])].join(',');
}

/** @param {Random} random */
function htmlLine(random) {
  const tag = random.favour(['p', 'li', 'td', 'span', 'h2']);
  const link = random.below(3) ? '' : ` <a href="${request(random)}">${random.favour(LATIN_WORDS)}</a>`;
  return `  <${tag} class="${random.favour(LATIN_WORDS)}">${sentence(random, LATIN_WORDS)}${link}</${tag}>`;
}

/**
 * @param {number} count
 * @param {(random: Random) => string} makeLine
 */
export function lines(count, makeLine) {
  const random = new Random(2025);
  return Array.from({ length: count }, () => makeLine(random)).join('\n');
}

export const TEXTS = {
  source: () => sourceFiles().join(''),
  manual: () => manualPages().join(''),
  log: () => lines(4000, logLine),
  requests: () => lines(5000, request),
  csv: () => lines(3000, csvRow),
  html: () => lines(2500, htmlLine),
  dna: () => lines(4000, (random) => random.string('ACGT', 70)),
  prose: () => lines(2000, (random) => sentence(random, LATIN_WORDS)),
  greek: () => lines(3000, (random) => sentence(random, GREEK_WORDS)),
};
