// The built package in processes whose surroundings are mocked, hardened or cramped.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

/** An expression that uses each part of `library` for the first time. */
const FIRST_USES = String.raw`(({ PCRE, PatternSet }) => {
  const failure = (action) => { try { action(); } catch (error) { return error.name; } };
  return [
    new PCRE('a\\K.', '', {}).find('ab', { start: 0 })[0],
    new PCRE('(?<w>\\w+)!', 'du', { engine: 'jit', ucp: true }).exec('-é!').groups.w,
    'ab'.replace(new PCRE(/(?<=a+)\p{L}/giu), '[$&]'),
    new PCRE('a').substitute('a', '$0$0', {}),
    new PCRE('a+').dfa('aa', {}) !== null,
    PCRE.fromGlob('*.md', 'u', {}).test('a.md'),
    PCRE.fromLiteral('/A/i', {}).test('a'),
    new PatternSet(['x', { pattern: 'b', name: 'bee' }], '', { timeout: 60000 }).first('ab').name,
    failure(() => new PCRE('(')),
    failure(() => new PatternSet(['('])),
    failure(() => new PatternSet(['(?:a|b)+\\d'], '', { matchLimit: 1, engine: 'interpreter' }).test('ab-1')),
  ];
})(library)`;
const RESULTS = ['b', 'é', 'a[b]', 'aa', true, true, true, 'bee'];
const ERRORS = ['PCRESyntaxError', 'PCRESyntaxError', 'PCRELimitError'];

const LOAD = "const library = require('./dist/node/index.cjs');";
const REPORT = `console.log(JSON.stringify(${FIRST_USES}));`;
const FREEZE = `
  for (const type of [Error, SyntaxError, TypeError, Object, Array, Function, RegExp]) Object.freeze(type.prototype);`;

const outputOf = (file: string, ...parameters: string[]) =>
  execFileSync(file, parameters, { encoding: 'utf8', stdio: 'pipe' });

test.each([
  ['files that are mocked after the import', `${LOAD} require('mock-fs')({}); ${REPORT}`],
  ['frozen prototypes', `console.log; ${FREEZE} ${LOAD} ${REPORT}`],
  [
    'enumerable properties on Object.prototype',
    `Object.assign(Object.prototype, { extend() {}, everyBit: -1 }); ${LOAD} ${REPORT}`,
  ],
  [
    'a bare vm context',
    `const code = fs.readFileSync('dist/index.cjs', 'utf8') + ';const library = exports;';
     console.log(JSON.stringify(vm.runInNewContext(code + ${JSON.stringify(FIRST_USES)}, { exports: {} })));`,
  ],
])('it works with %s', (_, script) => {
  expect(JSON.parse(outputOf(process.execPath, '-e', script))).toEqual([...RESULTS, ...ERRORS]);
});

// Newer versions of Node do without the reservation where they cannot have it.
test.runIf(process.platform === 'linux')('too little address space is named as the cause', () => {
  const script = `${LOAD}
    try { new WebAssembly.Memory({ initial: 1 }); console.log('there is room'); } catch {
      try { new library.PCRE('a'); } catch (error) { console.log(error.name, error.message); }
    }`;
  const output = outputOf('sh', '-c', 'ulimit -v 4000000 && exec "$0" -e "$1"', process.execPath, script);
  expect(output).toMatch(/^PCRELimitError .*ulimit -v|^there is room/);
});
