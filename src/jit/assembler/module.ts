import { Opcode, Output, ValueType } from './code.js';

const enum Section {
  CUSTOM = 0,
  TYPE = 1,
  IMPORT = 2,
  FUNCTION = 3,
  TABLE = 4,
  EXPORT = 7,
  ELEMENT = 9,
  CODE = 10,
}

const enum Kind {
  FUNCTION = 0,
  TABLE = 1,
  MEMORY = 2,
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;

/** Enough for a small pattern. */
const FIRST_BYTES = 4096;

/** A function that returns an integer. */
export interface Import {
  readonly from: string;
  readonly name: string;
  readonly parameters: readonly ValueType[];
}

/**
 * A module in the making. It imports `env.memory`, and exports its functions in a table, `functions`, through which
 * they also call each other. They all have the same parameters, and return an integer.
 */
export class ModuleWriter {
  functionCount = 0;
  private readonly imports: Import[] = [];
  private readonly bodies = new Output(FIRST_BYTES);

  constructor(readonly parameters: readonly ValueType[] = [ValueType.I32]) {}

  /** The index by which an import is called. */
  indexOf(wanted: Import): number {
    const index = this.imports.findIndex(({ name }) => name === wanted.name);
    return index < 0 ? this.imports.push(wanted) - 1 : index;
  }

  /**
   * Gives the function's place in the table.
   * @param locals Those beyond the parameters.
   */
  addFunction(locals: readonly ValueType[], writeBody: (output: Output) => void): number {
    const { bodies } = this;
    bodies.sized(() => {
      writeLocals(bodies, locals);
      writeBody(bodies);
      bodies.instruction(Opcode.END);
    });
    return this.functionCount++;
  }

  /** @param customSections The content of each, by its name. They come last. */
  finish(customSections: Record<string, Uint8Array> = {}): Uint8Array<ArrayBuffer> {
    const { imports, bodies, functionCount } = this;
    const output = new Output(bodies.length + 4 * functionCount + 256);
    const section = (id: Section, count: number, writeItems: () => void): void => {
      output.unsigned(id);
      output.sized(() => {
        output.unsigned(count);
        writeItems();
      });
    };
    const addImport = (from: string, name: string, description: readonly number[]): void => {
      output.name(from);
      output.name(name);
      output.raw(description);
    };

    output.raw(HEADER);
    section(Section.TYPE, 1 + imports.length, () => {
      for (const { parameters } of [this, ...imports])
        output.raw([FUNCTION_TYPE, parameters.length, ...parameters, 1, ValueType.I32]);
    });
    section(Section.IMPORT, imports.length + 1, () => {
      imports.forEach(({ from, name }, index) => addImport(from, name, [Kind.FUNCTION, 1 + index]));
      addImport('env', 'memory', [Kind.MEMORY, 0, 0]);
    });
    section(Section.FUNCTION, functionCount, () => output.bulk(new Uint8Array(functionCount)));
    section(Section.TABLE, 1, () => {
      output.raw([FUNCTION_REFERENCE, 0]);
      output.unsigned(functionCount);
    });
    section(Section.EXPORT, 1, () => {
      output.name('functions');
      output.raw([Kind.TABLE, 0]);
    });
    section(Section.ELEMENT, 1, () => {
      output.raw([0, Opcode.CONSTANT, 0, Opcode.END]);
      output.unsigned(functionCount);
      for (let i = 0; i < functionCount; i++) output.unsigned(imports.length + i);
    });
    section(Section.CODE, functionCount, () => output.bulk(bodies.finish()));
    for (const [name, content] of Object.entries(customSections)) {
      output.unsigned(Section.CUSTOM);
      output.sized(() => {
        output.name(name);
        output.bulk(content);
      });
    }
    return output.finish();
  }
}

/** Neighbours of one type are declared together. */
function writeLocals(output: Output, locals: readonly ValueType[]): void {
  const starts = [...locals.keys()].filter((i) => locals[i] !== locals[i - 1]);
  output.unsigned(starts.length);
  starts.forEach((start, i) => {
    output.unsigned((starts.at(i + 1) ?? locals.length) - start);
    output.unsigned(locals[start]);
  });
}
