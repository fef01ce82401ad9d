import { Hit } from '../search/outcome.js';
import type { CompiledRule } from './rule.js';

/** A mark's text lies in code that may be evicted. */
class MarkedHit extends Hit {
  constructor(
    record: Int32Array,
    private readonly text: string,
  ) {
    super(record, 0, false);
  }

  override mark(): string {
    return this.text;
  }
}

/** A copy that outlasts other searches. */
export function lasting({ matcher: { program } }: CompiledRule, hit: Hit): Hit {
  if (hit.isPartial) return undecidedAt(hit.start);
  const { groupCount } = program.facts;
  const record = new Int32Array(program.recordWords);
  for (let group = 0; group <= groupCount; group++) {
    record[2 * group] = hit.startOf(group);
    record[2 * group + 1] = hit.endOf(group);
  }
  const mark = hit.mark(groupCount);
  return mark === undefined ? new Hit(record, 0, false) : new MarkedHit(record, mark);
}

/** Says that nothing is decided from `start` on. */
export function undecidedAt(start: number): Hit {
  return new Hit(Int32Array.of(start, start), 0, true);
}
