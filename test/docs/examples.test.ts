import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, test } from 'vitest';
import { withAssertions } from './claims.js';
import { codeBlocks, manualPages, readPage, ROOT } from './markdown.js';

// The examples see the built package, and one folder further up the development tools, such as yaml.
const outer = mkdtempSync(join(tmpdir(), 'pcre2js-docs-'));
const project = join(outer, 'project');
const bin = join(project, 'node_modules/.bin');
mkdirSync(bin, { recursive: true });
symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'));
symlinkSync(ROOT, join(project, 'node_modules/pcre2js'));
symlinkSync(join(ROOT, 'dist/cli.js'), join(bin, 'pcre2js'));
afterAll(() => rmSync(outer, { recursive: true }));

function run(program: string, args: string[], cwd: string) {
  const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}` };
  const running = promisify(execFile)(program, args, { cwd, env });
  running.child.stdin?.end();
  return running;
}

async function runExample(example: string) {
  const folder = mkdtempSync(join(project, 'example-'));
  writeFileSync(join(folder, 'example.mjs'), withAssertions(example));
  await run(process.execPath, ['example.mjs'], folder);
}

/** The commands that bring their own input. */
function selfContainedCommands(script: string) {
  return script
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^(echo|printf) .*\| (npx )?pcre2js /.test(line))
    .map((line) => line.replace('| npx ', '| '));
}

describe.concurrent.each(manualPages())('%s', (page) => {
  const blocks = codeBlocks(readPage(page));

  test('has no block of JavaScript under another name', () => {
    expect(blocks.filter(({ language }) => /^(javascript|[cm]js)$/.test(language))).toEqual([]);
  });

  for (const [index, { language, code, line, following }] of blocks.entries()) {
    if (language === 'js') test(`the example at line ${line}`, () => runExample(code));
    if (language !== 'sh') continue;

    const commands = selfContainedCommands(code);
    const shown = commands.length === 1 && /^\s*```(json|text)\n/.test(following) && blocks[index + 1];
    for (const command of commands) {
      test(`line ${line}: ${command}`, async () => {
        const { stdout } = await run('sh', ['-c', command], project);
        if (!shown) expect(stdout).not.toBe('');
        else if (shown.language === 'json') expect(JSON.parse(stdout)).toEqual(JSON.parse(shown.code));
        else expect(stdout).toBe(shown.code);
      });
    }
  }
});

describe.concurrent('a wrong example fails', () => {
  test.each([
    ['1 + 1; // => 3', 'AssertionError'],
    ["[['1']]; // => [[1]]", 'AssertionError'],
    ['for (const n of [1, 2]) n; // => 1', 'AssertionError'],
    ['1; // throws TypeError', 'Missing expected exception'],
    ['null.a; // throws RangeError', 'AssertionError'],
    ['const n = 1; // => 1', 'does not follow'],
  ])('%s', (example, message) => expect(runExample(example)).rejects.toThrow(message));
});
