// The PHP examples of the manual, on the real PHP. `expression; // => value` claims that the two are identical.
import { expect, test } from 'vitest';
import { codeBlocks, manualPages, readPage, ROOT } from '../docs/markdown.js';
import { run } from './support/run.js';

const PRELUDE = `
set_error_handler(fn($level, $message) => error_reporting() & $level ? throw new Error($message) : true);
function claim($actual, $expected) {
  if ($actual !== $expected) throw new Error(var_export($actual, true) . ' is not ' . var_export($expected, true));
}
`;

function runExample(example: string) {
  const code = example.replace(/^(.+); \/\/ => (.+)$/gm, 'claim($1, $2);');
  expect(code).not.toContain('// =>');
  return run('php', ['-n', '-r', PRELUDE + code], { cwd: ROOT });
}

for (const page of manualPages()) {
  for (const { language, code, line } of codeBlocks(readPage(page)))
    if (language === 'php') test(`${page}, line ${line}`, () => runExample(code));
}

test.each([
  ['1 + 1; // => 3', '2 is not 3'],
  ['0; // => false', '0 is not false'],
  ["preg_match('/(/', ''); // => false", 'Compilation failed'],
])('a wrong example fails: %s', (example, message) => expect(runExample(example)).rejects.toThrow(message));
