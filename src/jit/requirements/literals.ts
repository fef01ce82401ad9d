import { encodeUtf8 } from '../../core/utf8.js';
import type { CharSet } from '../../unicode/char-set.js';
import { fold } from '../../unicode/fold.js';
import { SURROGATES } from '../../unicode/ranges.js';
import { chanceOf } from '../profile.js';
import { ORIGIN } from './requirements.js';
import type { Silhouette } from './tracer.js';

/** `[ab][cd]` is spelled in four ways. A run of characters ends before it has more spellings than this. */
const MAX_SPELLINGS = 8;
const MAX_SET_SIZE = 6;

/** Folded literals, none of them empty, of which a subject must hold one. Its cost is the chance that it does. */
export interface Clause {
  readonly cost: number;
  readonly literals: readonly string[];
  /** For a clause of a sight, the fewest and the most units from its place to the end of the literal. */
  readonly nearest: number;
  readonly furthest: number;
}

const foldUnit = (unit: number): string => String.fromCharCode(fold(unit));

/** Reads the runs of characters that have few spellings. */
export class LiteralReader {
  /** @param inUtf8 Whether the literals are to be found in bytes that hold UTF-8. */
  constructor(private readonly inUtf8: boolean) {}

  /** Clauses that all hold where the silhouette does. */
  read(silhouette: Silhouette): Clause[] {
    const clauses: Clause[] = [];
    let run = [''];
    for (let at = 0; at <= silhouette.length; at++) {
      const set = silhouette.at(at);
      const spellings = set === undefined ? [] : this.spellingsOf(set);
      const count = run.length * spellings.length;
      if ((count === 0 || count > MAX_SPELLINGS) && run[0] !== '') {
        clauses.push(clauseOf(run, at - ORIGIN, at - ORIGIN));
        run = [''];
      }
      if (spellings.length === 1) for (let i = 0; i < run.length; i++) run[i] += spellings[0];
      else if (count > 0) run = run.flatMap((start) => spellings.map((rest) => start + rest));
    }
    return clauses;
  }

  /** One that holds if any of these does. */
  anyOf(clauses: readonly Clause[]): Clause {
    const literals = new Set<string>();
    let [nearest, furthest] = [Infinity, 0];
    for (const clause of clauses) {
      for (const literal of clause.literals) literals.add(literal);
      nearest = Math.min(nearest, clause.nearest);
      furthest = Math.max(furthest, clause.furthest);
    }
    return clauseOf([...literals], nearest, furthest);
  }

  /** The folded members of a small set, and none of a large one. */
  private spellingsOf(set: CharSet): string[] {
    const { edges } = set;
    // Half of a pair has no bytes of its own.
    if (this.inUtf8 && set.max >= 0xd800 && set.overlaps(SURROGATES)) return [];
    if (edges.length === 2 && edges[1] - edges[0] === 1) return [this.spell(edges[0])];
    const spellings: string[] = [];
    if (edges.length > 2 * MAX_SET_SIZE || set.size > MAX_SET_SIZE) return spellings;
    for (let i = 0; i < edges.length; i += 2) {
      for (let member = edges[i]; member < edges[i + 1]; member++) {
        const folded = this.spell(member);
        if (!spellings.includes(folded)) spellings.push(folded);
      }
    }
    return spellings;
  }

  private spell(unit: number): string {
    if (unit < 0x80 || !this.inUtf8) return foldUnit(unit);
    return Array.from(encodeUtf8(String.fromCharCode(unit)), foldUnit).join('');
  }
}

function clauseOf(literals: readonly string[], nearest: number, furthest: number): Clause {
  let cost = 0;
  for (const literal of literals) cost += chanceOf(literal);
  return { literals, cost, nearest, furthest };
}
