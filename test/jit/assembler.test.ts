import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Assembler, Label } from '../../src/jit/assembler/assembler.js';
import {
  add,
  and,
  greater,
  minimum,
  multiply,
  type Operand,
  shiftRight,
} from '../../src/jit/assembler/integers.js';
import { ModuleWriter } from '../../src/jit/assembler/module.js';

const STEPS = 300;

const maskFor = (successors: number[]) => (successors.length > 4 ? 255 : 3);

/** Walks a graph by a running hash, which then tells the whole path. */
function walk(graph: number[][]): number {
  let hash = 1;
  for (let at = 0, steps = 0; ++steps <= STEPS;) {
    hash = (Math.imul(hash, 0x01000193) + at + 1) | 0;
    at = graph[at][Math.min((hash >>> 13) & maskFor(graph[at]), graph[at].length - 1)];
  }
  return hash;
}

function walkAssembled(graph: number[][], bytes = Infinity): number {
  const module = new ModuleWriter();
  const a = new Assembler(module, { bytes, carry: 0 });
  const [hash, steps] = [a.local(), a.local()];
  const labels = graph.map(() => new Label());
  const done = a.aside(() => a.return(hash));
  a.set(hash, 1);
  graph.forEach((successors, at) => {
    a.seam();
    a.place(labels[at]);
    a.set(steps, add(steps, 1));
    a.jumpIf(greater(steps, STEPS), done);
    a.set(hash, add(multiply(hash, 0x01000193), at + 1));
    a.jumpBy(
      minimum(and(shiftRight(hash, 13), maskFor(successors)), successors.length - 1),
      successors.map((next) => labels[next]),
    );
  });
  return run(a, module);
}

function run(a: Assembler, module: ModuleWriter): number {
  const index = a.finish();
  const env = { memory: new WebAssembly.Memory({ initial: 1 }) };
  const { functions } = new WebAssembly.Instance(new WebAssembly.Module(module.finish()), { env }).exports;
  return (functions as WebAssembly.Table).get(index)();
}

test('any graph of jumps keeps its paths, however its loops are entered and wherever it is cut into functions', () => {
  const graphs = fc.integer({ min: 1, max: 14 }).chain((size) => {
    const successors = fc.array(fc.nat(size - 1), { minLength: 1, maxLength: 4 });
    return fc.array(successors, { minLength: size, maxLength: size });
  });
  fc.assert(
    fc.property(
      graphs,
      fc.constantFrom(Infinity, 1, 100),
      (graph, bytes) => walkAssembled(graph, bytes) === walk(graph),
    ),
    { seed: 7, numRuns: 500 },
  );
});

test.each([Infinity, 300])('a jump has any number of cases, in functions of %d bytes', (bytes) => {
  const graph = Array.from({ length: 200 }, (_, at) =>
    Array.from({ length: 200 }, (_, i) => (7 * at + i) % 200),
  );
  expect(walkAssembled(graph, bytes)).toBe(walk(graph));
});

test('loops nested beyond the cap share a dispatch', () => {
  const ladder = Array.from({ length: 120 }, (_, at) => [Math.max(at - 1, 0), Math.min(at + 1, 119)]);
  expect(walkAssembled(ladder)).toBe(walk(ladder));
});

test('so do the choices of a large pattern, which jump back from code that is set aside', () => {
  // Counts in binary: each choice is taken as 0, and on backtracking as 1.
  const DIGITS = 14;
  const module = new ModuleWriter();
  const a = new Assembler(module);
  const [count, sum] = [a.local(), a.local()];
  const digits = Array.from({ length: DIGITS }, () => a.local());
  let fail = a.aside(() => a.return(sum));
  for (const digit of digits) {
    const outer = fail;
    a.set(digit, 0);
    const resume = a.place();
    fail = a.aside(() => {
      a.jumpIf(digit, outer);
      a.set(digit, 1);
      a.jump(resume);
    });
  }
  a.set(
    count,
    digits.reduce<Operand>((number, digit) => add(multiply(number, 2), digit), 0),
  );
  a.when(and(count, 1), () => a.set(sum, add(sum, count)));
  a.jump(fail);
  expect(run(a, module)).toBe(4 ** (DIGITS - 1));
});
