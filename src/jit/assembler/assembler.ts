import {
  Code,
  type Expression,
  inTurn,
  instruction,
  NOTHING,
  Opcode,
  type Operand,
  Output,
  ValueType,
} from './code.js';
import { Label, Leave, MAX_LOCALS, Part, Step } from './graph.js';
import { and, shiftRight } from './integers.js';
import { assign, type Local } from './locals.js';
import type { Import, ModuleWriter } from './module.js';
import { joinParts } from './parts.js';
import { structure } from './structure.js';

export { Label };

/** Enough for a small pattern. */
const FIRST_BYTES = 2048;
/** Roughly what a jump takes, with its share of the blocks. */
const JUMP_BYTES = 4;
const CASE_BITS = 6;

/** How long code is cut into functions. */
export interface Cutting {
  /** A function that has this many bytes ends at the next seam. */
  readonly bytes: number;
  /** The address of `CARRY_WORDS` words, in which the locals go from one function to the next. */
  readonly carry: number;
}

/** Adds code to a module. It is written with labels and jumps, in any order, as if it were one function. */
export class Assembler {
  /** They may not be assigned to. */
  readonly parameters: readonly Local[];
  /** Those that keep their values across a seam. */
  private readonly carried: Local[] = [];
  private readonly localTypes: ValueType[] = [];
  /** All the code but its jumps, and where the stretch begins that is not yet in a step. */
  private readonly stretches = new Output(FIRST_BYTES);
  private stretchStart = 0;
  private readonly entry = new Label();
  private placed = 0;
  private line = 0;
  /** Undefined where control cannot come. */
  private current: Label | undefined = undefined;
  readonly firstPart = new Part();
  private newestPart = this.firstPart;
  private part = this.firstPart;

  constructor(
    private readonly module: ModuleWriter,
    private readonly cutting: Cutting = { bytes: Infinity, carry: 0 },
  ) {
    this.parameters = module.parameters.map((type) => this.temporary(type));
    this.place(this.entry);
  }

  /** Roughly the bytes written so far. */
  get size(): number {
    return this.stretches.length;
  }

  /** It starts as zero. */
  local(): Local {
    const local = this.temporary();
    this.carried.push(local);
    return local;
  }

  /** A local that loses its value at a seam. */
  temporary(type = ValueType.I32): Local {
    if (this.localTypes.length === MAX_LOCALS) throw new Error('a function has too many locals');
    return new Code(undefined, undefined, Opcode.LOCAL_GET, this.localTypes.push(type) - 1) as Local;
  }

  /**
   * A place where the code may go on in another function. No temporary may hold a value here, nor at a jump across it.
   * @param reluctance How many times the usual size the function must have. Going from one to the next takes time.
   */
  seam(reluctance = 1): void {
    const { bytes } = this.cutting;
    if (this.part.size + this.stretches.length - this.stretchStart < reluctance * bytes) return;
    if (this.newestPart === this.part || this.newestPart.size >= bytes) this.newestPart = new Part();
    this.goOnIn(this.newestPart);
  }

  /** A seam after which the code is in the given function. */
  goOnIn(part: Part): void {
    if (part === this.part) return;
    this.part = part;
    if (this.current !== undefined) this.place();
  }

  set(local: Local, operand: Operand): void {
    this.do(assign(local, operand));
  }

  do(statement: Code): void {
    if (this.current !== undefined) this.stretches.code(statement, this.part.uses);
  }

  call(callee: Import, ...operands: Operand[]): Expression {
    return new Code(operands.reduce(inTurn, NOTHING), undefined, Opcode.CALL, this.module.indexOf(callee));
  }

  /** Continues at `label`, which the code before it falls into. */
  place(label = new Label()): Label {
    this.jump(label);
    label.order = this.placed++;
    label.line = this.line;
    label.part = this.part;
    return (this.current = label);
  }

  /** Writes code that is reached only by jumping to the label returned. It must end by leaving. */
  aside(write: (label: Label) => void, label = new Label()): Label {
    const { current, line, part } = this;
    if (this.stretches.length > this.stretchStart) this.addStep(Leave.NEVER, undefined);
    this.current = undefined;
    this.line = this.placed;
    write(this.place(label));
    if (this.current as Label | undefined) throw new Error('code that is set aside runs off its end');
    this.current = current;
    this.line = line;
    this.part = part;
    return label;
  }

  jump(target: Label): void {
    this.addStep(Leave.ALWAYS, target);
    this.current = undefined;
  }

  jumpIf(condition: Operand, target: Label): void {
    if (typeof condition === 'number') {
      if (condition !== 0) this.jump(target);
      return;
    }
    this.do(condition);
    this.addStep(Leave.IF, target);
  }

  jumpUnless(condition: Operand, target: Label): void {
    if (typeof condition === 'number') {
      if (condition === 0) this.jump(target);
      return;
    }
    this.do(condition);
    this.addStep(Leave.UNLESS, target);
  }

  /**
   * Jumps to `cases[selector]`. With many cases it has seams, and evaluates the selector more than once.
   * @param resumes Whether a case goes back into code that was left. It only decides how loops are nested.
   */
  jumpBy(selector: Expression, cases: readonly Label[], resumes?: (target: Label) => boolean): void {
    if (cases.length > 2 ** CASE_BITS) {
      this.jumpByRows(selector, cases, resumes);
      return;
    }
    const targets = new Set(cases);
    if (targets.size === 1 || this.current === undefined) {
      this.jump(cases[0]);
      return;
    }
    this.do(selector);
    for (const target of targets) this.addStep(Leave.BY_CASE, target, resumes?.(target));
    this.current.cases = cases;
    this.current = undefined;
  }

  when(condition: Operand, write: () => void): void {
    if (typeof condition === 'number') {
      if (condition !== 0) write();
      return;
    }
    const { current, placed } = this;
    const after = new Label();
    this.jumpUnless(condition, after);
    const skip = current?.last;
    write();
    if (this.placed > placed || skip?.target !== after || current?.cases) {
      this.place(after);
      return;
    }
    // No label lies inside, so the host's own construct will do, and the graph is spared one.
    skip.leave = Leave.WHEN;
    skip.target = undefined;
    this.current = current;
    this.addStep(Leave.END_WHEN, undefined);
  }

  return(result: Operand): void {
    this.do(instruction(Opcode.RETURN, result));
    this.addStep(Leave.NEVER, undefined);
    this.current = undefined;
  }

  /** Gives the place in the module's table of the function to call. */
  finish(): number {
    const { module, stretches, entry } = this;
    const route = this.temporary().immediate;
    const place = module.functionCount;
    const isWhole = this.newestPart === this.firstPart;
    const tops = isWhole ? [entry] : joinParts(this, entry, this.carried, this.cutting.carry, place);
    const locals = this.localTypes.slice(this.parameters.length);
    for (const top of tops) module.addFunction(locals, (output) => structure(top, stretches, route, output));
    return place;
  }

  private jumpByRows(
    selector: Expression,
    cases: readonly Label[],
    resumes?: (target: Label) => boolean,
  ): void {
    const size = 2 ** CASE_BITS;
    const rows = Array.from({ length: Math.ceil(cases.length / size) }, () => new Label());
    this.jumpBy(shiftRight(selector, CASE_BITS), rows);
    rows.forEach((row, i) => {
      this.seam();
      this.place(row);
      this.jumpBy(and(selector, size - 1), cases.slice(i * size, (i + 1) * size), resumes);
    });
  }

  private addStep(leave: Leave, target: Label | undefined, resumes = false): void {
    const { current } = this;
    if (current === undefined) return;
    const step = new Step(current, this.stretchStart, this.stretches.length, leave, target);
    step.resumes =
      resumes || (target !== undefined && target.order > target.line && target.line !== current.line);
    if (current.last === undefined) current.first = step;
    else current.last.next = step;
    current.last = step;
    this.stretchStart = step.end;
    (current.part as Part).size += step.end - step.start + JUMP_BYTES;
  }
}
