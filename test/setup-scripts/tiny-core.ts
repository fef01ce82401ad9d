import { integer, list, moduleOf, name, sized } from '../../src/core/encoding.js';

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

const constant = (value: number) => [0x41, integer(value), 0x0b];

/** A module with just the parts of the core that the build checks. It is sound, but for `changes`. */
export function tinyCore(changes: Partial<Shape>) {
  const shape = { ...SOUND_SHAPE, ...changes };
  const { maximumPages } = shape;
  const limits = maximumPages ? [1, INITIAL_PAGES, integer(maximumPages)] : [0, INITIAL_PAGES];
  const features = shape.features.map((feature) => [feature.charCodeAt(0), name(feature.slice(1))]);
  return moduleOf({
    [SECTION.custom]: [name('target_features'), list(...features)],
    [SECTION.type]: list([0x60, list(I32), list(I32)]),
    [SECTION.import]: list([shape.imported.map(name), FUNCTION, 0]),
    [SECTION.function]: list(0),
    [SECTION.memory]: list(limits),
    [SECTION.global]: list([I32, MUTABLE, constant(shape.stackTop)]),
    [SECTION.export]: list([name(shape.memoryName), MEMORY, 0], [name('malloc'), FUNCTION, 1]),
    [SECTION.code]: list(sized(list(), constant(shape.heapAt))),
    [SECTION.data]: list([0, constant(shape.dataAt), sized(1)]),
  });
}
