// The project's own workloads. None repeats a pattern of the shared suite, so they show whether speed carries over.
import { GREEK_WORDS, LATIN_WORDS } from './texts.mjs';

/**
 * @typedef {object} Entry
 * @property {keyof typeof import('./texts.mjs').TEXTS} text
 * @property {string} pattern
 * @property {string} [flags]
 * @property {import('./catalogue.mjs').Model} [model] A scan, unless it is given.
 */

const { raw } = String;
const OCTET = raw`(?:25[0-5]|2[0-4]\d|1?\d?\d)`;

/** @type {Record<string, Record<string, Entry>>} */
export const OWN_WORKLOADS = {
  search: {
    phrase: { text: 'log', pattern: 'connection reset' },
    'word-caseless': { text: 'source', pattern: 'surrogate', flags: 'i' },
    'greek-caseless': { text: 'greek', pattern: GREEK_WORDS.slice(300, 303).join('|'), flags: 'iu' },
    keywords: { text: 'source', pattern: raw`\b(?:interface|extends|readonly|instanceof|typeof|switch)\b` },
    'word-list': { text: 'prose', pattern: raw`\b(?:${LATIN_WORDS.slice(1000, 1300).join('|')})\b` },
    'dna-motifs': { text: 'dna', pattern: '[AG]GATC[CT]|GCC[ACGT]{5}GGC|TATA[AT]A[AT]' },
    ipv4: { text: 'log', pattern: raw`\b(?:${OCTET}\.){3}${OCTET}\b` },
    uuid: { text: 'log', pattern: '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}' },
    suffix: { text: 'manual', pattern: raw`\b[a-z]+(?:tion|ment)s?\b` },
    'server-errors': { text: 'log', pattern: raw`^(\S+) .*" 5\d\d .*$`, flags: 'm' },
    'block-comment': { text: 'source', pattern: raw`/\*.*?\*/`, flags: 's' },
    'function-call': { text: 'source', pattern: raw`([A-Za-z_$][\w$]*)\(([^()]*)\)` },
    'html-element': { text: 'html', pattern: raw`<(\w+)[^>]*>([^<]*)</\1>` },
    'csv-field': { text: 'csv', pattern: raw`"(?:[^"]|"")*"|[^,\n]+` },
    'greek-names': { text: 'greek', pattern: raw`\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+`, flags: 'u' },
  },
  lookbehind: {
    price: { text: 'csv', pattern: raw`(?<=\$)\d+\.\d\d` },
    'link-target': { text: 'html', pattern: '(?<=href=")[^"]+' },
    'query-value': { text: 'log', pattern: raw`(?<=[?&](?:q|page)=)[^&\s]+` },
    'free-variable': { text: 'source', pattern: raw`(?<![.\w])length\b` },
    'whole-number': { text: 'log', pattern: raw`(?<![\d.:-])\d{3,}(?![\d.:-])` },
    'after-codon': { text: 'dna', pattern: '(?<=ATG[ACGT]{3,9})TA[AG]' },
  },
  unbounded: {
    'import-path': { text: 'source', pattern: raw`(?<=\bimport [^;]* from ')[^']+` },
    'slow-post': { text: 'log', pattern: raw`(?<="POST .*took=)8\d\d` },
    'outside-tag': { text: 'html', pattern: raw`(?<!<[^>]*)\b${LATIN_WORDS[5]}\b` },
  },
  short: {
    'access-log': {
      text: 'log',
      pattern: raw`^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+)`,
      model: 'lines-exec',
    },
    route: {
      text: 'requests',
      pattern: raw`^/api/v(?<version>\d+)/(?<kind>\w+)/(?<id>\d+)$`,
      model: 'lines-exec',
    },
    declaration: { text: 'source', pattern: raw`\b(const|let) (\w+) = `, model: 'lines-exec' },
    extension: { text: 'requests', pattern: raw`\.(?:png|jpe?g|woff2?)$`, flags: 'i', model: 'lines-test' },
    injection: {
      text: 'log',
      pattern: raw`union\s+select|<script|\.\./|reset`,
      flags: 'i',
      model: 'lines-test',
    },
    'valid-row': { text: 'csv', pattern: raw`^\d+,[a-z ]+,\w+,\$\d+\.\d\d,(?:yes|no)$`, model: 'lines-test' },
  },
  'pcre-only': {
    'nested-brackets': { text: 'source', pattern: raw`\((?:[^()]++|(?R))*\)` },
    'nested-elements': { text: 'html', pattern: raw`<(\w+)[^>]*>(?:[^<]++|(?R))*</\1>` },
    subroutines: {
      text: 'log',
      pattern: raw`(?(DEFINE)(?<octet>${OCTET}))\b(?&octet)(?:\.(?&octet)){3}\b`,
    },
    'skip-quoted': { text: 'csv', pattern: '"[^"]*"(*SKIP)(*FAIL)|,' },
    'skip-comments': { text: 'source', pattern: raw`(?://.*|/\*(?s:.*?)\*/)(*SKIP)(*FAIL)|\bthis\b` },
    'if-group': { text: 'csv', pattern: raw`(")?\b[a-z]+(?(1)"|,)` },
    'if-lookahead': { text: 'log', pattern: raw`\b(?(?=\d)\d+ms|[A-Z]{3,6} )` },
  },
};
