import {
  Code,
  type Expression,
  instruction,
  inTurn,
  NOTHING,
  Opcode,
  type Operand,
  Output,
  ValueType,
} from './code.js';
import { Label, Leave, Step } from './graph.js';
import { load32, store32 } from './integers.js';
import { type Import, writeModule } from './module.js';
import { structure } from './structure.js';

export { Label };

declare const isVariable: unique symbol;

/** A variable, which is also the expression that reads it. */
export type Local = Expression & { readonly [isVariable]: true };

/** A variable that lives in memory. */
export function cell(address: Local, offset: number): Local {
  return load32(address, offset) as Local;
}

/** A statement, which may also stand in front of an expression. */
export function assign({ first: address, immediate }: Local, operand: Operand): Code {
  return address === undefined
    ? new Code(operand, undefined, Opcode.LOCAL_SET, immediate)
    : store32(address, immediate, operand);
}

/** Enough for a small pattern. */
const FIRST_BYTES = 2048;

/**
 * Builds a module of one function, `run`, which takes an integer and returns one. It is written with labels
 * and jumps, in any order. The module imports `env.memory`, and from `env` each function that it calls.
 */
export class Assembler {
  private readonly localTypes: ValueType[] = [];
  readonly parameter = this.local();
  private readonly imports: Import[] = [];
  /** All the code but its jumps, and where the stretch begins that is not yet in a step. */
  private readonly stretches = new Output(FIRST_BYTES);
  private stretchStart = 0;
  private readonly entry = new Label();
  private placed = 0;
  private line = 0;
  /** Undefined where control cannot come. */
  private current: Label | undefined = undefined;

  constructor() {
    this.place(this.entry);
  }

  /** It starts as zero. */
  local(type = ValueType.I32): Local {
    return new Code(undefined, undefined, Opcode.LOCAL_GET, this.localTypes.push(type) - 1) as Local;
  }

  set(local: Local, operand: Operand): void {
    this.do(assign(local, operand));
  }

  do(statement: Code): void {
    if (this.current !== undefined) this.stretches.code(statement);
  }

  call(name: string, ...parameters: Operand[]): Expression {
    let index = this.imports.findIndex((known) => known.name === name);
    if (index < 0) index = this.imports.push({ name, arity: parameters.length }) - 1;
    return new Code(parameters.reduce(inTurn, NOTHING), undefined, Opcode.CALL, index);
  }

  /** Continues at `label`, which the code before it falls into. */
  place(label = new Label()): Label {
    this.jump(label);
    label.order = this.placed++;
    label.line = this.line;
    return (this.current = label);
  }

  /** Writes code that is reached only by jumping to the label returned. It must end by leaving. */
  aside(write: (label: Label) => void, label = new Label()): Label {
    const { current, line } = this;
    if (this.stretches.length > this.stretchStart) this.addStep(Leave.NEVER, undefined);
    this.current = undefined;
    this.line = this.placed;
    write(this.place(label));
    if (this.current as Label | undefined) throw new Error('code that is set aside runs off its end');
    this.current = current;
    this.line = line;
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
   * Jumps to `cases[selector]`, or to the last case if there is no such one.
   * @param resumes Whether a case goes back into code that was left. It only decides how loops are nested.
   */
  jumpBy(selector: Expression, cases: readonly Label[], resumes?: (target: Label) => boolean): void {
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

  finish(): Uint8Array<ArrayBuffer> {
    const { stretches } = this;
    const route = this.local().immediate;
    const output = new Output(2 * stretches.length);
    writeModule(output, this.imports, this.localTypes.slice(1), () =>
      structure(this.entry, stretches, route, output),
    );
    return output.finish();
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
  }
}
