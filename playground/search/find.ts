// The search for one pattern, with its substitution.
import type { PCRE, PCREMatch } from 'pcre2js';
import { stepsAsRegExp, templateOptions } from '../work/calls.js';
import type { Work } from '../work/work.js';
import { checkFlags, compile } from './compile.js';
import { attempt, blaming } from './errors.js';
import { type Outcome, ProblemError } from './problem.js';
import { addToFingerprint, type SpanTable, tableOf } from './spans.js';

export interface Findings {
  readonly matches: SpanTable;
  /** By the group's number. */
  readonly names: ReadonlyMap<number, string>;
  /** What `(*MARK)` left, by the match's row. */
  readonly marks: readonly (string | undefined)[];
  readonly fingerprint: number;
  /** It can fail by itself, so that a half-typed template leaves the matches on show. */
  readonly substitution?: Outcome<Substitution>;
}

export interface Substitution {
  readonly text: string;
  readonly replacements: SpanTable;
}

/** The most offsets or characters that a result may have. Beyond it the tab could run out of memory. */
const MAX_RESULT_SIZE = 20_000_000;
const UNSET = [-1, -1];

export function find(work: Work): Findings {
  checkFlags(work);
  const re = compile({ ...work, flags: work.flags.includes('d') ? work.flags : `d${work.flags}` });
  const { groupCount, names } = re.info;
  const offsets: number[] = [];
  const marks: (string | undefined)[] = [];
  let fingerprint = 0;
  let row = 0;
  for (const match of matchesOf(re, work)) {
    for (let group = 0; group <= groupCount; group++) offsets.push(...(match.indices?.[group] ?? UNSET));
    if (offsets.length > MAX_RESULT_SIZE) throw new ProblemError('There are too many matches to show.');
    if (match.mark !== undefined) marks[row] = match.mark;
    fingerprint = addToFingerprint(fingerprint, match);
    row++;
  }
  return {
    matches: tableOf(offsets, groupCount),
    names: new Map(Object.entries(names).flatMap(([name, groups]) => groups.map((group) => [group, name]))),
    marks,
    fingerprint,
    ...(work.view === 'substitute' && { substitution: attempt(() => substitute(re, work)) }),
  };
}

function matchesOf(re: PCRE, work: Work): Iterable<PCREMatch> {
  if (re.global) return stepsAsRegExp(work) ? work.text.matchAll(re) : re.findAll(work.text);
  const match = re.find(work.text);
  return match ? [match] : [];
}

function substitute(re: PCRE, work: Work): Substitution {
  const offsets: number[] = [];
  let growth = 0;
  function review(match: PCREMatch, replacement: string): undefined {
    offsets.push(match.index + growth, match.index + growth + replacement.length);
    growth += replacement.length - match[0].length;
    if (growth > MAX_RESULT_SIZE) throw new ProblemError('The result is too long to show.');
  }
  const text = blaming('template', () =>
    re.substitute(work.text, work.template, { ...templateOptions(work), review }),
  );
  return { text, replacements: tableOf(offsets) };
}
