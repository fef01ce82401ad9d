// Rule files that are made from a seed, each with documents in which its rules find something.
import { Random } from '../workloads/random.mjs';
import { LATIN_WORDS, TEXTS } from '../workloads/texts.mjs';

/** @typedef {import('./probe.mjs').Input} Input */
/** @typedef {import('./probe.mjs').Rule & { example: string }} ExemplifiedRule */

const { raw } = String;
const NAMES = LATIN_WORDS.filter(({ length }) => length > 4);
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const MONTH = MONTHS.map((month) => `${month.slice(0, 3)}(?:${month.slice(3)})?`).join('|');
const OCTET = raw`(?:25[0-5]|2[0-4]\d|[01]?\d\d?)`;
const IPV4 = raw`${OCTET}\.${OCTET}\.${OCTET}\.${OCTET}`;
const HEXTET = '[0-9A-Fa-f]{1,4}';
const SHORTENED = [1, 2, 3, 4, 5, 6].map((left) => `(?:${HEXTET}:){${left}}(?::${HEXTET}){1,${7 - left}}`);
const IPV6 = [`(?:${HEXTET}:){7}${HEXTET}`, ...SHORTENED, `::ffff:${IPV4}`].join('|');
const LABEL = '[A-Za-z0-9][A-Za-z0-9-]{0,62}';
const CLOCK = raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:[.,]\d+)?`;

/**
 * The fields that log formats are put together from, as grok's are.
 * @type {[pattern: string, example: (random: Random) => string][]}
 */
const FIELDS = [
  [`${IPV6}|${IPV4}`, (random) => `203.0.113.${random.below(256)}`],
  [raw`${IPV6}|${IPV4}|${LABEL}(?:\.${LABEL})*`, (random) => `${random.pick(NAMES)}.example`],
  [raw`(?:${MONTH}) +\d\d? ${CLOCK}`, (random) => `${random.pick(MONTHS)} ${1 + random.below(28)} 08:15:42`],
  [
    raw`\d{4}-\d\d-\d\dT${CLOCK}(?:Z|[+-]\d\d:?\d\d)`,
    (random) => new Date(1e6 * random.below(2e6)).toISOString(),
  ],
  [raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)`, (random) => String(random.below(1e6) / 100)],
  [raw`"(?:[^"\\]|\\.)*"`, (random) => `"${random.pick(NAMES)} ${random.pick(NAMES)}"`],
  [raw`(?:/[\w.%~-]*)+(?:\?\S*)?`, (random) => `/${random.pick(NAMES)}/${random.below(999)}?full`],
  [
    'TRACE|DEBUG|INFO|NOTICE|WARN(?:ING)?|ERR(?:OR)?|FATAL',
    (random) => random.pick(['INFO', 'WARN', 'ERROR']),
  ],
];

/**
 * @template Item
 * @param {number} length
 * @param {(index: number) => Item} make
 */
function list(length, make) {
  return Array.from({ length }, (_, index) => make(index));
}

/**
 * Ten formats of 8 to 17 named fields.
 * @returns {Input}
 */
export function logFormats() {
  const random = new Random(31);
  const formats = list(10, (index) => list(8 + index, () => random.pick(FIELDS)));
  const rules = formats.map((fields) => ({
    pattern: `^${fields.map(([pattern], i) => `(?<${NAMES[i]}>${pattern})`).join(' ')}$`,
  }));
  /** @param {number} format */
  const line = (format) => `${format}\t${formats[format].map(([, example]) => example(random)).join(' ')}`;
  return { rules, documents: [list(5000, () => line(random.below(formats.length))).join('\n')] };
}

/**
 * 500 rules that tell programs by their banners. A fifth of the lines are of no program that they know.
 * @returns {Input}
 */
export function banners() {
  const random = new Random(32);
  /** @type {((product: string, maker: string) => ExemplifiedRule)[]} */
  const kinds = [
    (product, maker) => ({
      pattern: raw`^220[ -](\S+) ${product} (?:E?SMTP|FTP) v?([\d.]+)`,
      example: `220 mail.${maker}.example ${product} ESMTP 4.${random.below(99)} ready`,
    }),
    (product, maker) => ({
      pattern: raw`\b(?:${maker}[ -])?${product}/(\d+(?:\.\d+)*)(?: \(([^)]+)\))?`,
      flags: 'i',
      example: `Server: ${product.toUpperCase()}/2.${random.below(30)}.1 (Unix) mod_${maker}`,
    }),
    (product, maker) => ({
      pattern: raw`${maker}.*\b${product} [A-Z]{1,3}-?\d{3,4}\b`,
      example: `Welcome to the ${maker} family of devices, model ${product} XR-${100 + random.below(900)}`,
    }),
  ];
  const known = list(625, (index) => kinds[index % kinds.length](NAMES[2 * index], NAMES[2 * index + 1]));
  return { rules: known.slice(0, 500), documents: [list(1000, () => random.pick(known).example).join('\n')] };
}

/**
 * 400 rules that look for leaked keys, and three files with a few in each.
 * @returns {Input}
 */
export function secrets() {
  const random = new Random(33);
  /** @param {number} length */
  const key = (length) => random.string('0123456789abcdef', length);
  /** @type {((vendor: string, length: number) => ExemplifiedRule)[]} */
  const kinds = [
    (vendor, length) => ({
      pattern: raw`\b${vendor}_(?:live|test)_[A-Za-z0-9]{${length}}\b`,
      example: `${vendor}_test_${key(length)}`,
    }),
    (vendor, length) => ({
      pattern: raw`${vendor}[\w .-]{0,20}(?:=|:|=>)\s*['"]([0-9a-f]{${length}})['"]`,
      flags: 'i',
      example: `${vendor.toUpperCase()}_TOKEN = "${key(length)}"`,
    }),
    (vendor, length) => ({
      pattern: raw`[a-z]+://[^\s:@/]+:([^\s@]+)@${vendor}\.example`,
      example: `https://deploy:${key(length)}@${vendor}.example`,
    }),
  ];
  const rules = list(400, (index) => kinds[index % kinds.length](NAMES[500 + index], 16 + random.below(25)));
  /** @param {string} line */
  const leak = (line) => (random.below(50) ? line : `${line} ${random.pick(rules).example}`);
  const files = [TEXTS.source, TEXTS.log, TEXTS.html].map((text) => text().slice(0, 40_000));
  return { rules, documents: files.map((file) => file.split('\n').map(leak).join('\n')) };
}
