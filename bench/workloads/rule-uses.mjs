// The ways to use a list of rules, each with a set and with what a program would use in its place.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import { mix } from './models.mjs';

/** @typedef {import('./rule-sets.mjs').Rule} Rule */
/** @typedef {(subject: string) => number} Run It gives a checksum of the rules that match, and of where they do. */
/**
 * @typedef {object} Use
 * @property {string} rival
 * @property {string} [method] That of the set, if the use has another name.
 * @property {(rules: Rule[]) => Run | Promise<Run>} theirs
 * @property {(library: Pick<import('../lib/library.mjs').Library, 'PatternSet' | 'PCRE'>, rules: Rule[]) => Run} ours
 */

/** @type {(sum: number, rule: number, match: RegExpExecArray) => number} */
const mixMatch = (sum, rule, match) => mix(mix(mix(sum, rule), match.index), match[0].length);

/**
 * RegExp has no atomic groups. Those of the rules here only save time.
 * @type {(rules: Rule[], more: string) => RegExp[]}
 */
const regexpsOf = (rules, more) =>
  rules.map(({ pattern, flags = '' }) => new RegExp(pattern.replaceAll('(?>', '(?:'), flags + more));

/** @type {Use} */
const first = {
  rival: 'a loop over RegExp',
  theirs(rules) {
    const regexps = regexpsOf(rules, '');
    return (subject) => {
      for (let rule = 0; rule < regexps.length; rule++) {
        const match = regexps[rule].exec(subject);
        if (match) return mixMatch(0, rule, match);
      }
      return 0;
    };
  },
  ours({ PatternSet }, rules) {
    const set = new PatternSet(rules);
    return (subject) => {
      const found = set.first(subject);
      return found ? mixMatch(0, found.index, found.match) : 0;
    };
  },
};

/**
 * Its checksum does not depend on the order, so the loop need not sort.
 * @type {Use}
 */
const scan = {
  rival: 'a loop over RegExp',
  theirs(rules) {
    const regexps = regexpsOf(rules, 'g');
    return (subject) => {
      let sum = 0;
      regexps.forEach((regexp, rule) => {
        for (let match; (match = regexp.exec(subject));) sum ^= mixMatch(0, rule, match);
      });
      return sum;
    };
  },
  ours({ PatternSet }, rules) {
    const set = new PatternSet(rules);
    return (subject) =>
      set.scan(subject).reduce((sum, { index, match }) => sum ^ mixMatch(0, index, match), 0);
  },
};

/** @type {Use} */
const findAll = {
  rival: 'sticky RegExps in turn',
  theirs(rules) {
    const regexps = regexpsOf(rules, 'y');
    return (subject) => {
      let sum = 0;
      for (let at = 0, rule = 0; rule < regexps.length;) {
        regexps[rule].lastIndex = at;
        const match = regexps[rule].exec(subject);
        if (match) {
          sum = mixMatch(sum, rule, match);
          at += match[0].length;
          rule = 0;
        } else rule++;
      }
      return sum;
    };
  },
  ours({ PatternSet }, rules) {
    const set = new PatternSet(rules);
    return (subject) => {
      let sum = 0;
      for (const { index, match } of set.findAll(subject, { anchored: true }))
        sum = mixMatch(sum, index, match);
      return sum;
    };
  },
};

/** @type {Use} */
const find = {
  rival: "vscode-oniguruma's scanner",
  async theirs(rules) {
    await oniguruma.loadWASM(
      readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
    );
    const scanner = new oniguruma.OnigScanner(rules.map(({ pattern }) => pattern));
    return (subject) => {
      const line = oniguruma.createOnigString(subject);
      let sum = 0;
      for (let at = 0, found; at <= subject.length && (found = scanner.findNextMatchSync(line, at));) {
        const [{ start, length }] = found.captureIndices;
        sum = mix(mix(mix(sum, found.index), start), length);
        at = start + Math.max(length, 1);
      }
      line.dispose();
      return sum;
    };
  },
  ours({ PatternSet }, rules) {
    const set = new PatternSet(rules, '', { ucp: true });
    return (subject) => {
      let sum = 0;
      for (let start = 0, found; start <= subject.length && (found = set.find(subject, { start }));) {
        sum = mixMatch(sum, found.index, found.match);
        start = found.match.index + Math.max(found.match[0].length, 1);
      }
      return sum;
    };
  },
};

/** @type {Use} */
const earliest = {
  method: 'find',
  rival: 'a loop over RegExp',
  theirs(rules) {
    const regexps = regexpsOf(rules, '');
    return (subject) => Math.min(...regexps.map((regexp) => subject.search(regexp) >>> 0));
  },
  ours({ PatternSet }, rules) {
    const set = new PatternSet(rules);
    return (subject) => (set.find(subject)?.match.index ?? -1) >>> 0;
  },
};

/**
 * The patterns are ready, and a set of them is built for the lines of each subject.
 * @type {Use}
 */
const anew = {
  method: 'first',
  rival: 'a loop over RegExp',
  theirs(rules) {
    const regexps = regexpsOf(rules, '');
    return (subject) =>
      subject.split('\n').reduce(
        (sum, line) =>
          mix(
            sum,
            regexps.findIndex((regexp) => regexp.exec(line)),
          ),
        0,
      );
  },
  ours({ PatternSet, PCRE }, rules) {
    const patterns = rules.map(({ pattern, flags }) => new PCRE(pattern, flags));
    return (subject) => {
      const set = new PatternSet(patterns);
      return subject.split('\n').reduce((sum, line) => mix(sum, set.first(line)?.index ?? -1), 0);
    };
  },
};

export const USES = { first, scan, findAll, find, earliest, anew };
