import {
  type Bytes,
  flatten,
  list,
  name,
  signed,
  sized,
  unsigned,
} from '../../src/jit/assembler/encoding.js';

export const MIB = 2 ** 20;

const SOUND_SHAPE = {
  imported: ['env', 'refuel'],
  memoryName: 'memory',
  maximumPages: 32768 as number | undefined,
  stackTop: MIB,
  dataAt: MIB,
  heapAt: MIB + 8,
  features: ['+bulk-memory'],
};

export type Shape = typeof SOUND_SHAPE;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  memory: 5,
  global: 6,
  export: 7,
  code: 10,
  data: 11,
};
const [FUNCTION, MEMORY, I32, MUTABLE] = [0, 2, 0x7f, 1];
const INITIAL_PAGES = 32;

const section = (id: number, ...entries: Bytes[]) => [id, sized(list(entries))];
const constant = (value: number) => [0x41, signed(value), 0x0b];

/** A module with just the parts of the core that the build checks. It is sound, but for `changes`. */
export function tinyCore(changes: Partial<Shape>) {
  const shape = { ...SOUND_SHAPE, ...changes };
  const { maximumPages } = shape;
  const limits = maximumPages ? [1, INITIAL_PAGES, unsigned(maximumPages)] : [0, INITIAL_PAGES];
  const features = shape.features.map((feature) => [feature.charCodeAt(0), name(feature.slice(1))]);
  return new Uint8Array(
    flatten([
      HEADER,
      section(SECTION.type, [0x60, list([[I32]]), list([[I32]])]),
      section(SECTION.import, [shape.imported.map(name), FUNCTION, 0]),
      section(SECTION.function, [0]),
      section(SECTION.memory, limits),
      section(SECTION.global, [I32, MUTABLE, constant(shape.stackTop)]),
      section(SECTION.export, [name(shape.memoryName), MEMORY, 0], [name('malloc'), FUNCTION, 1]),
      section(SECTION.code, sized([list([]), constant(shape.heapAt)])),
      section(SECTION.data, [0, constant(shape.dataAt), sized([1])]),
      [SECTION.custom, sized([name('target_features'), list(features)])],
    ]),
  );
}
