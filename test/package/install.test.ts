import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { withAssertions } from '../docs/claims.js';
import { codeBlocks, readPage, ROOT } from '../docs/markdown.js';
import { createProject } from './support/install.js';
import { run } from './support/run.js';

const consumer = inject('consumer');
const installed = join(consumer, 'node_modules/pcre2js');

async function expectToWork(cwd: string) {
  const example = codeBlocks(readPage('README.md')).find(({ language }) => language === 'js');
  writeFileSync(join(cwd, 'readme.mjs'), withAssertions(example.code));
  await run(process.execPath, ['readme.mjs'], { cwd });

  const command = join(cwd, 'node_modules/.bin/pcre2js');
  expect(await run(command, ['-o', String.raw`id=\K\d+`], { cwd, input: 'id=7\nno\nid=42\n' })).toBe(
    '7\n42\n',
  );
}

/** A repository of the files as they are now, committed or not. */
async function snapshotRepository(folder: string) {
  const files = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const file of files.split('\0').filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args: string[]) =>
    run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: folder });
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--no-verify', '--message', 'Snapshot');
  return `git+${pathToFileURL(folder)}`;
}

test("from the tarball, the README's example and the command run", () => expectToWork(consumer));

test('the tarball needs no other package and no script, and holds the licences', () => {
  const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  expect(Object.keys(manifest).filter((key) => /dependencies/i.test(key))).toEqual(['devDependencies']);
  expect(Object.keys(manifest.scripts).filter((name) => name.endsWith('install'))).toEqual([]);
  expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
  expect(readdirSync(join(installed, 'dist'))).toContain('PCRE2-LICENCE.md');
});

test("the README's links lead to pages in the tarball", () => {
  const links = [...readPage('README.md').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) => path);
  expect(links).toContain('docs/api.md');
  expect(links.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
});

test('from a git URL, `prepare` builds it', async () => {
  const url = await snapshotRepository(join(inject('scratch'), 'repository'));
  const cwd = createProject(join(inject('scratch'), 'from-git'));
  await run('npm', ['install', '--no-audit', '--prefer-offline', url], { cwd });
  await expectToWork(cwd);
});

test.each([
  ['publint', ['run', '--strict']],
  // The core is a file for a platform to compile, and has no types.
  ['attw', ['--no-definitely-typed', '--exclude-entrypoints', 'pcre2js.wasm', 'pcre2js.wasm?module', '--']],
])('%s finds nothing wrong', async (tool, args) => {
  await run(join(ROOT, 'node_modules/.bin', tool), [...args, inject('tarball')], { cwd: consumer });
});
