import { type Bytes, flatten, list, name, sized, unsigned, ValueType } from './encoding.js';
import { Label, type Step } from './graph.js';
import { type Expression, load32, not, type Operand, store32, value } from './integers.js';
import { structure } from './structure.js';

export { Label };

/** A variable, which is also the expression that reads it. */
export type Local = Expression & {
  /** A statement, which may also stand in front of an expression. */
  readonly assign: (operand: Operand) => Bytes;
};

/** A variable that lives in memory. */
export function cell(address: Operand, offset: number): Local {
  return Object.assign([load32(address, offset)], {
    assign: (operand: Operand) => store32(address, offset, operand),
  });
}

const enum Section {
  TYPE = 1,
  IMPORT = 2,
  FUNCTION = 3,
  EXPORT = 7,
  CODE = 10,
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/**
 * Builds a module of one function, `run`, which takes an integer and returns one. It is written with labels
 * and jumps, in any order. The module imports `env.memory`, and from `env` each function that it calls.
 */
export class Assembler {
  private readonly localTypes: ValueType[] = [];
  readonly parameter = this.local();
  /** The number of parameters of each. */
  private readonly imports = new Map<string, number>();
  private readonly entry = new Label();
  private placed = 0;
  /** Undefined where control cannot come. */
  private current: Label | undefined;

  constructor() {
    this.place(this.entry);
  }

  /** It starts as zero. */
  local(type = ValueType.I32): Local {
    const index = unsigned(this.localTypes.push(type) - 1);
    return Object.assign([0x20, index], { assign: (operand: Operand) => [value(operand), 0x21, index] });
  }

  set(local: Local, operand: Operand): void {
    this.do(local.assign(operand));
  }

  do(statement: Bytes): void {
    this.current?.steps.push(statement);
  }

  call(imported: string, ...parameters: Operand[]): Expression {
    this.imports.set(imported, parameters.length);
    return [parameters.map(value), 0x10, unsigned([...this.imports.keys()].indexOf(imported))];
  }

  /** Continues at `label`, which the code before it falls into. */
  place(label = new Label()): Label {
    this.jump(label);
    label.order = this.placed++;
    return (this.current = label);
  }

  /** Writes code that is reached only by jumping to the label returned. It must end by leaving. */
  aside(write: (label: Label) => void, label = new Label()): Label {
    const interrupted = this.current;
    this.current = undefined;
    write(this.place(label));
    if (this.current as Label | undefined) throw new Error('code that is set aside runs off its end');
    this.current = interrupted;
    return label;
  }

  jump(target: Label): void {
    this.leave({ target }, [target]);
  }

  jumpIf(condition: Operand, target: Label): void {
    if (typeof condition === 'number') {
      if (condition !== 0) this.jump(target);
      return;
    }
    this.current?.steps.push({ condition, target });
    this.current?.successors.push(target);
  }

  jumpUnless(condition: Operand, target: Label): void {
    this.jumpIf(typeof condition === 'number' ? Number(condition === 0) : not(condition), target);
  }

  /** Jumps to `targets[selector]`, or to the last target if there is no such one. */
  jumpBy(selector: Expression, targets: readonly Label[]): void {
    const distinct = [...new Set(targets)];
    if (distinct.length === 1) this.jump(targets[0]);
    else this.leave({ selector, targets }, distinct);
  }

  when(condition: Operand, write: () => void): void {
    const after = new Label();
    this.jumpUnless(condition, after);
    write();
    this.place(after);
  }

  return(result: Operand): void {
    this.leave([value(result), 0x0f], []);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const code = structure(this.entry, this.localTypes.push(ValueType.I32) - 1);
    const locals = list(this.localTypes.slice(1).map((type) => [1, type]));
    const arities = [...this.imports.values(), 1];
    const signatures = arities.map((count) => [
      0x60,
      list(Array(count).fill([ValueType.I32])),
      1,
      ValueType.I32,
    ]);
    const functions = [...this.imports.keys()].map((field, i) => [name('env'), name(field), 0, unsigned(i)]);
    const memory = [name('env'), name('memory'), 2, 0, 0];
    const own = unsigned(functions.length);
    const section = (id: Section, items: readonly Bytes[]): Bytes => [id, sized(list(items))];
    return Uint8Array.from(
      flatten([
        HEADER,
        section(Section.TYPE, signatures),
        section(Section.IMPORT, [...functions, memory]),
        section(Section.FUNCTION, [own]),
        section(Section.EXPORT, [[name('run'), 0, own]]),
        section(Section.CODE, [sized([locals, code, 0x0b])]),
      ]),
    );
  }

  private leave(step: Step, targets: readonly Label[]): void {
    this.current?.steps.push(step);
    this.current?.successors.push(...targets);
    this.current = undefined;
  }
}
