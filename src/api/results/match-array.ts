import { Uses } from '../../core/constants.js';
import { sliceOfText } from '../../core/text.js';
import type { Program } from '../../patterns/program.js';
import type { Hit } from '../../search/outcome.js';

export interface PCREMatch extends RegExpExecArray {
  /** The last mark on the path that matched. Absent if there is none. */
  mark?: string;
  /** Present if the subject ended before the match could. Only `find` and `findAll` give such matches. */
  partial?: true;
}

/** A name, and the groups that bear it. */
interface NamedGroup {
  readonly name: string;
  readonly groups: readonly number[];
}

const builders = new WeakMap<Program, MatchBuilder>();

const MANY_NAMES = 5;
const ANY_VALUE = { value: undefined, writable: true, enumerable: true, configurable: true };

/** Turns a program's hits into the arrays that `exec` returns. */
export class MatchBuilder {
  static {
    // V8 adds these to an array without a call only once it has seen each of them change.
    Object.assign([''], { index: 0, input: '', groups: undefined }, { index: 1, input: ' ', groups: {} });
  }

  static for(program: Program): MatchBuilder {
    // Without names there is so little to prepare that remembering it would cost more.
    if (program.facts.names.length === 0) return new MatchBuilder(program);
    let builder = builders.get(program);
    if (builder === undefined) builders.set(program, (builder = new MatchBuilder(program)));
    return builder;
  }

  readonly groupCount: number;
  /** In the order of the pattern, as RegExp has them. */
  readonly names: readonly NamedGroup[];
  private readonly hasMarks: boolean;
  private readonly blank: undefined[];
  private model: object | undefined = undefined;

  private constructor({ facts }: Program) {
    this.groupCount = facts.groupCount;
    this.hasMarks = (facts.features & Uses.MARK) !== 0;
    const byName = new Map<string, number[]>();
    for (const { name, group } of facts.names.toSorted((a, b) => a.group - b.group)) {
      if (byName.get(name)?.push(group) === undefined) byName.set(name, [group]);
    }
    this.names = Array.from(byName, ([name, groups]) => ({ name, groups }));
    this.blank = [];
    for (let group = 0; group <= facts.groupCount; group++) this.blank.push(undefined);
  }

  build(text: string, hit: Hit): PCREMatch {
    const { groupCount } = this;
    const match = this.withWhole(sliceOfText(text, hit.start, hit.end)) as PCREMatch;
    // Bun inlines only four calls deep, so this loop has no function of its own.
    for (let group = 1; group <= groupCount; group++) {
      const start = hit.startOf(group);
      if (start >= 0) match[group] = sliceOfText(text, start, hit.endOf(group));
    }
    match.index = hit.start;
    match.input = text;
    match.groups = this.names.length === 0 ? undefined : this.byName(match);
    const mark = this.hasMarks ? hit.mark(groupCount) : undefined;
    if (mark !== undefined) match.mark = mark;
    return match;
  }

  /** An entry for the match and each group, all undefined. */
  blankEntries<Entry>(): (Entry | undefined)[] {
    return this.blank.slice();
  }

  /** The groups that bear a name. */
  groupsNamed(name: string): readonly number[] {
    return this.names.find((each) => each.name === name)?.groups ?? [];
  }

  /** The `indices` of a match, for the `d` flag. */
  indices(hit: Hit): RegExpIndicesArray {
    const indices = this.blank.map((_, group) => {
      const start = hit.startOf(group);
      return start < 0 ? undefined : [start, hit.endOf(group)];
    }) as RegExpIndicesArray;
    indices.groups = this.names.length === 0 ? undefined : this.byName(indices);
    return indices;
  }

  /** The host makes a literal array at once, and a copy only by a call. */
  private withWhole(whole: string): (string | undefined)[] {
    const { groupCount } = this;
    if (groupCount === 0) return [whole];
    if (groupCount <= 2) return groupCount === 1 ? [whole, undefined] : [whole, undefined, undefined];
    const entries = this.blankEntries<string>();
    entries[0] = whole;
    return entries;
  }

  /** A name that several groups bear stands for the first of them that is set. */
  byName<Value>(values: readonly Value[]): Record<string, Value> {
    const named = (this.names.length < MANY_NAMES ? Object.create(null) : this.shapedGroups()) as Record<
      string,
      Value
    >;
    // Node 20 does not inline an iterator here.
    for (let index = 0; index < this.names.length; index++) {
      const { name, groups } = this.names[index];
      let value = values[groups[0]];
      for (let i = 1; value === undefined && i < groups.length; i++) value = values[groups[i]];
      named[name] = value;
    }
    return named;
  }

  /**
   * `Object.create(null)` makes a hash table, which is slow to grow and to list. This object takes the shapes
   * that the model has been through, which the host keeps as long as the model lives.
   */
  private shapedGroups(): object {
    const bare = (): object => Object.setPrototypeOf({}, null) as object;
    this.model ??= this.names.reduce(
      (model, { name }) => Object.defineProperty(model, name, ANY_VALUE),
      bare(),
    );
    return bare();
  }
}
