import { PatternSet, PCRELimitError, type RuleLimitError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { blame, type Hit, HitCursor } from './hits.js';

/** All the patterns of a command line, as one. */
export class Patterns {
  private readonly set: PatternSet | undefined;

  constructor(readonly list: readonly CompiledPattern[]) {
    if (list.length !== 1) this.set = new PatternSet(list.map(({ regexp }) => regexp));
  }

  test(line: string): boolean {
    try {
      return this.set ? this.set.test(line) : this.list[0].regexp.test(line);
    } catch (error) {
      throw this.blamed(error);
    }
  }

  *hitsIn(line: string): Generator<Hit> {
    const cursor = new HitCursor(this.matching(line), line);
    for (let hit = cursor.next(); hit !== undefined; hit = cursor.next()) yield hit;
  }

  private matching(line: string): readonly CompiledPattern[] {
    try {
      return this.set?.all(line).map(({ index }) => this.list[index]) ?? this.list;
    } catch (error) {
      throw this.blamed(error);
    }
  }

  private blamed(error: unknown): unknown {
    if (!(error instanceof PCRELimitError)) return error;
    const { rule, cause } = error as Partial<RuleLimitError>;
    return rule ? blame(this.list[rule.index], cause) : blame(this.list[0], error);
  }
}
