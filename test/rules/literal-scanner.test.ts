import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LiteralScanner } from '../../src/rules/index/literal-scanner.js';
import { finish } from '../../src/rules/index/work.js';

const text = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'abc'), minLength, maxLength, size: 'max' });

function check(scanner: LiteralScanner, literals: string[], subject: string) {
  const middle = subject.length >> 1;
  scanner.reset();
  scanner.scan(subject.toUpperCase(), 0, middle);
  scanner.scan(subject, middle, subject.length);
  const found = literals.filter((_, i) => scanner.hasFound(scanner.ids[i]));
  expect(found).toEqual(literals.filter((literal) => subject.includes(literal)));
  expect(scanner.foundCount).toBe(new Set(found).size);
}

test('it finds just the literals that occur, overlapping ones too', () => {
  const property = fc.property(fc.array(text(1, 5)), text(0, 30), (literals, subject) =>
    check(finish(LiteralScanner.build(literals)), literals, subject),
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('also with more states than have rows', () => {
  const literals = fc.sample(text(3, 16), { seed: 1, numRuns: 5000 });
  const scanner = finish(LiteralScanner.build(literals));
  expect(scanner.idLimit).toBeGreaterThan(10_000);
  for (let i = 0; i < 500; i += 5) check(scanner, literals, literals.slice(i, i + 5).join(''));
});
