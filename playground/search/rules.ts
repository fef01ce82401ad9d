// The search for a rule file: which rules match each line of the text.
import { PatternSet, type PCRE, type RuleLimitError, type RuleMatch } from 'pcre2js';
import { SET_OPTIONS } from '../work/calls.js';
import { type Line, linesOf, rulesOf } from '../work/lines.js';
import type { Work } from '../work/work.js';
import { checkFlags, compile } from './compile.js';
import { attempt, problemOf } from './errors.js';
import type { Problem } from './problem.js';
import { type SpanTable, tableOf } from './spans.js';

export interface RuleFindings {
  /** The well-formed rules, which the verdicts' indices refer to. */
  readonly rules: readonly Line[];
  /** One for each bad rule, and for each that reached a limit. */
  readonly problems: readonly Problem[];
  /** By the line's number. A line that plainly matches no rule has none. */
  readonly verdicts: ReadonlyMap<number, Verdict>;
  readonly lineCount: number;
  /** The text that any rule matched. */
  readonly matches: SpanTable;
}

export interface Verdict {
  readonly matched: readonly number[];
  readonly gaveUp: readonly number[];
}

export function applyRules(work: Work): RuleFindings {
  const { rules, patterns, problems } = compileRules(work);
  const set = new PatternSet(patterns, '', SET_OPTIONS);
  const verdicts = new Map<number, Verdict>();
  const limitProblems = new Map<number, Problem>();
  const offsets: number[] = [];
  let lineCount = 0;
  for (const line of linesOf(work.text)) {
    lineCount++;
    const gaveUp: number[] = [];
    const onLimit = (error: RuleLimitError): void => {
      const { index } = error.rule;
      gaveUp.push(index);
      limitProblems.set(index, atRule(rules[index], problemOf(error)));
    };
    const found = set.all(line.text, { onLimit });
    if (found.length + gaveUp.length === 0) continue;
    verdicts.set(line.number, { matched: found.map(({ index }) => index), gaveUp });
    addMerged(offsets, line, found);
  }
  return {
    rules,
    problems: [...problems, ...limitProblems.values()],
    verdicts,
    lineCount,
    matches: tableOf(offsets),
  };
}

/** A bad rule is left out, so that the others can be tried while it is mended. */
function compileRules(work: Work) {
  checkFlags(work);
  const rules: Line[] = [];
  const patterns: PCRE[] = [];
  const problems: Problem[] = [];
  for (const rule of rulesOf(work.rules)) {
    const outcome = attempt(() => compile(work, rule.text));
    if ('problem' in outcome) {
      problems.push(atRule(rule, outcome.problem));
    } else {
      rules.push(rule);
      patterns.push(outcome.result);
    }
  }
  return { rules, patterns, problems };
}

function atRule({ number, start }: Line, { message, place }: Problem): Problem {
  return {
    message: `Rule ${number}: ${message}`,
    place: { field: 'rules', offset: start + (place?.offset ?? 0) },
  };
}

/** A table's spans must rise, so matches that overlap become one. */
function addMerged(offsets: number[], line: Line, found: readonly RuleMatch[]): void {
  for (const { match } of found.toSorted((a, b) => a.match.index - b.match.index)) {
    const start = line.start + match.index;
    const end = start + match[0].length;
    const lastEnd = offsets.at(-1) ?? -1;
    if (start < lastEnd) offsets[offsets.length - 1] = Math.max(lastEnd, end);
    else offsets.push(start, end);
  }
}
