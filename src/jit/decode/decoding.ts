import type { Pointer } from '../../core/bridge.js';
import type { Facts } from '../../core/compile.js';
import { Op, PatternFlag } from '../../core/constants.js';
import { type Directives, NoBackwardMeaning } from '../../syntax/directive.js';
import { MAX_DEPTH, MAX_PARTS, tooDeep, tooManyParts } from '../analysis/size.js';
import { BACKWARD, type Direction, EMPTY, type Subroutine } from '../tree.js';
import { BRACKET, Bytecode } from '../../core/bytecode.js';
import { Characters } from './characters.js';

/** How a piece of bytecode is run. The same piece can be run in several ways, through calls. */
export interface Context {
  readonly direction: Direction;
  /** The group whose call this is in, if any. */
  readonly called: number | undefined;
}

/** What the decoders of one pattern share. */
export class Decoding {
  readonly code: Bytecode;
  readonly characters: Characters;
  readonly hasThen: boolean;
  /** Each with the place of its group. Decoding one may add more. */
  readonly subroutines = new Map<number, { subroutine: Subroutine; at: number }>();
  /** Where in the pattern the latest callout points. */
  patternOffset = 0;
  /** The groups that are being decoded, one inside another, and the items so far that are no plain characters. */
  private depth = 0;
  private parts = 0;
  private readonly namedGroups = new Map<number, readonly number[]>();
  private readonly markIds = new Map<string, number>();

  constructor(
    code: Pointer,
    readonly facts: Facts,
    readonly directives: Directives,
  ) {
    this.code = new Bytecode(code);
    this.characters = new Characters(this.code, facts);
    this.hasThen = (facts.flags & PatternFlag.HASTHEN) !== 0;
  }

  /** Stops as soon as the tree is sure to be too large. */
  countPart(): void {
    if (++this.parts > MAX_PARTS) throw tooManyParts();
  }

  enterGroup(): void {
    if (++this.depth > MAX_DEPTH) throw tooDeep();
  }

  leaveGroup(): void {
    this.depth--;
  }

  subroutineAt(at: number, direction: Direction): Subroutine {
    const key = direction === BACKWARD ? ~at : at;
    let entry = this.subroutines.get(key);
    if (entry === undefined) {
      const group = at === 0 ? 0 : this.code.unit(at + BRACKET);
      this.subroutines.set(key, (entry = { subroutine: { group, direction, body: EMPTY }, at }));
    }
    return entry.subroutine;
  }

  markId(name: string): number {
    const id = this.markIds.get(name) ?? this.markIds.size;
    this.markIds.set(name, id);
    return id;
  }

  /** The groups that an instruction names: one by its number, or several by their rows in the name table. */
  groupsAt(at: number): readonly number[] {
    const operand = this.code.unit(at + 1);
    if (!BY_NAME.includes(this.code.unit(at))) return [operand];
    const groups =
      this.namedGroups.get(operand) ??
      this.facts.names.slice(operand, operand + this.code.unit(at + 2)).map(({ group }) => group);
    this.namedGroups.set(operand, groups);
    return groups;
  }

  /** The groups of the list at `start`, as after a call or in a scan, and the place after the list. */
  groupList(start: number): { groups: number[]; next: number } {
    const groups: number[] = [];
    let next = start;
    for (
      ;
      this.code.unit(next) === Op.CREF || this.code.unit(next) === Op.DNCREF;
      next = this.code.after(next)
    ) {
      for (const group of this.groupsAt(next)) groups.push(group);
    }
    return { groups, next };
  }

  requireForward({ direction }: Context, item: string): void {
    if (direction === BACKWARD) throw new NoBackwardMeaning(item, this.patternOffset);
  }
}

const BY_NAME: readonly number[] = [Op.DNREF, Op.DNREFI, Op.DNCREF, Op.DNRREF];
