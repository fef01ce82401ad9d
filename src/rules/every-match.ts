import type { Clock } from '../search/clock.js';
import { Scan } from '../search/scan.js';
import { lengthOf, type Subject } from '../search/subject.js';
import type { CompiledRule, Found } from './rule.js';
import type { RuleIndex } from './rule-index.js';
import { Trail } from './trail.js';

/** What each rule's own `findAll` gives, by position and then by rule. */
export function everyMatch<Result>(
  rules: readonly CompiledRule<Result>[],
  index: RuleIndex,
  subject: Subject,
  clock: Clock | undefined,
): Found<Result>[] {
  const all: Found<Result>[] = [];
  const { candidates, hits } = index.survey(subject, clock);
  candidates.forEach((candidate, i) => {
    const rule = rules[candidate];
    const { guide } = index.profiles[candidate];
    const ends = hits[i];
    if (guide === undefined || ends === undefined) {
      searchThrough(rule, subject, all);
      return;
    }
    const trail = new Trail(rule, subject);
    trail.follow(guide, ends);
    followThrough(trail, lengthOf(subject), all);
  });
  return all.sort((a, b) => a.start - b.start);
}

/** A match holds a literal of its guide, so none is empty. */
function followThrough<Result>(trail: Trail<Result>, length: number, all: Found<Result>[]): void {
  for (let position = 0; position < length;) {
    position = trail.advance(position);
    if (trail.found === undefined) continue;
    const found = trail.take() as Found<Result>;
    all.push(found);
    position = found.end;
  }
}

function searchThrough<Result>(rule: CompiledRule<Result>, subject: Subject, all: Found<Result>[]): void {
  const scan = new Scan(
    { matcher: rule.matcher, search: (...args) => rule.matcher.search(...args) },
    rule.view(subject),
    0,
    rule.searchOptions,
    true,
  );
  try {
    for (let hit; (hit = scan.next()) !== null;) all.push(rule.found(subject, hit));
  } catch (error) {
    throw rule.blame(error);
  }
}
