import { Opcode, type Output, ValueType } from './code.js';

const enum Section {
  TYPE = 1,
  IMPORT = 2,
  FUNCTION = 3,
  EXPORT = 7,
  CODE = 10,
}

const enum Kind {
  FUNCTION = 0,
  MEMORY = 2,
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;

/** A function from `env`. It takes integers and returns one. */
export interface Import {
  readonly name: string;
  readonly arity: number;
}

/**
 * Writes a module that imports `env.memory` and exports one function, `run`, from an integer to an integer.
 * @param locals Those beyond the parameter.
 */
export function writeModule(
  output: Output,
  imports: readonly Import[],
  locals: readonly ValueType[],
  writeBody: () => void,
): void {
  const own = imports.length;
  const section = (id: Section, count: number, writeItems: () => void): void => {
    output.unsigned(id);
    output.sized(() => {
      output.unsigned(count);
      writeItems();
    });
  };
  const signature = (arity: number): void =>
    output.raw([FUNCTION_TYPE, arity, ...Array<number>(arity).fill(ValueType.I32), 1, ValueType.I32]);
  const fromEnv = (name: string, description: readonly number[]): void => {
    output.name('env');
    output.name(name);
    output.raw(description);
  };

  output.raw(HEADER);
  section(Section.TYPE, own + 1, () => {
    for (const { arity } of imports) signature(arity);
    signature(1);
  });
  section(Section.IMPORT, own + 1, () => {
    imports.forEach(({ name }, type) => fromEnv(name, [Kind.FUNCTION, type]));
    fromEnv('memory', [Kind.MEMORY, 0, 0]);
  });
  section(Section.FUNCTION, 1, () => output.unsigned(own));
  section(Section.EXPORT, 1, () => {
    output.name('run');
    output.raw([Kind.FUNCTION, own]);
  });
  section(Section.CODE, 1, () =>
    output.sized(() => {
      output.unsigned(locals.length);
      for (const type of locals) output.raw([1, type]);
      writeBody();
      output.instruction(Opcode.END);
    }),
  );
}
