// Short subjects share one request, which each search must find as it needs it.
import { expect, test } from 'vitest';
import { PCRE, PCRELimitError } from '../../src/index.js';
import { unloadCore } from '../../src/core/core.js';
import { windowSizes } from '../../src/search/windows/sizes.js';

const jit = (source: string, flags = '', options = {}) =>
  new PCRE(source, flags, { engine: 'jit', ...options });
const LINE = `${'-'.repeat(50)} key=value`;

test('lines are searched alike between searches of every other kind', () => {
  const setting = jit('(\\w+)=(\\w+)');
  const others = [
    () => jit('(\\d)(\\d)?', 'g').count('1 22 '.repeat(windowSizes.line)),
    () => jit('\\w', 'y').find('a b', { start: 2 }),
    () => jit('(a)'.repeat(3000)).exec('a'.repeat(3000)),
    () => jit('^(?:a|ab)*c').test('ab'.repeat(100_000)),
    () => jit('a(?C1)', '', { callout: () => void setting.exec('in=side') }).test('a'),
    () => new PCRE('\\d', '', { engine: 'interpreter' }).test('x'.repeat(8_000_000)),
  ];
  for (const other of others) {
    expect(setting.exec(`${LINE}s`)?.slice(1)).toEqual(['key', 'values']);
    other();
    expect(setting.exec(LINE)?.slice(1)).toEqual(['key', 'value']);
  }
});

test('a loop over matches goes on after a line has been searched', () => {
  const word = jit('(\\w)(\\w+)');
  const seen = Array.from(
    '1 2 3 4 5 6 7 8'.matchAll(jit('\\d', 'g')),
    ([digit]) => digit + word.exec(LINE)?.[1],
  );
  expect(seen.join('')).toBe('1k2k3k4k5k6k7k8k');
});

test.each([-1, 0, 1])('a subject of the greatest short length plus %d is read to its end', (excess) => {
  expect(jit('[ab]c').exec('ac'.padStart(windowSizes.line + excess, 'b'))?.index).toBe(
    windowSizes.line + excess - 2,
  );
});

test('a line that turns out to be expensive is searched in full', () => {
  expect(jit('^(a+)+$|b').exec(`${'a'.repeat(100)}b`)?.index).toBe(100);
});

test('a low limit holds for lines, also where another user of the pattern has none', () => {
  const source = '(\\w*)\\w*\\w*\\1[;,]';
  const line = `${'a'.repeat(12)} ;`;
  expect(jit(source).test(line)).toBe(true);
  expect(() => jit(source, '', { matchLimit: 10 }).test(line)).toThrow(PCRELimitError);
});

test('a pattern that has searched lines goes on when its code is dropped, or it is given another', () => {
  const re = jit('[ikv]\\w+[=;]');
  const twice = () => [re.exec(LINE)?.[0], re.exec(`${LINE.slice(0, -6)};`)?.[0]];
  expect(twice()).toEqual(['key=', 'key;']);
  unloadCore();
  expect(twice()).toEqual(['key=', 'key;']);
  re[Symbol.dispose]();
  expect(twice()).toEqual(['key=', 'key;']);
  re.compile('y\\W');
  expect(twice()).toEqual(['y=', 'y;']);
});
