import { PCRE, type PCREMatch } from 'pcre2js';
import { matchesOf, measure, type Measurement, type Query } from './search.js';
import { answerQueries } from './timed-worker.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Group extends Span {
  readonly number: number;
  readonly name: string | undefined;
}

export interface Match extends Span {
  /** The groups that are set. */
  readonly groups: readonly Group[];
  readonly mark: string | undefined;
}

export interface Findings extends Measurement {
  /** The first few. */
  readonly matches: readonly Match[];
  readonly plan: string;
}

const MAX_SHOWN = 1000;
const OPTIONS = { engine: 'jit', timeout: 2000 } as const;

function search({ pattern, flags, text }: Query): Findings {
  const timed = new PCRE(pattern, flags, OPTIONS);
  const withIndices = timed.hasIndices ? timed : new PCRE(pattern, `${flags}d`, OPTIONS);
  const matches: Match[] = [];
  for (const match of matchesOf(withIndices, text)) {
    if (matches.push(describe(match)) === MAX_SHOWN) break;
  }
  const { plan, obstacle } = timed.explain();
  const growth = obstacle
    ? `Only the limits bound the time, because of ${obstacle}.`
    : 'The time is linear in the text.';
  return { ...measure(timed, text), matches, plan: `${plan}\n\n${growth}` };
}

function describe({ index, 0: text, indices, mark }: PCREMatch): Match {
  // A name leads to the very pair that its group's number does.
  const names = new Map(Object.entries(indices?.groups ?? {}).map(([name, pair]) => [pair, name]));
  const groups = (indices ?? []).flatMap((pair: [number, number] | undefined, number) =>
    pair && number > 0 ? [{ number, name: names.get(pair), start: pair[0], end: pair[1] }] : [],
  );
  return { start: index, end: index + text.length, groups, mark };
}

answerQueries(search);
