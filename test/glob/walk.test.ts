import { symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { type Route, walk } from '../../src/glob/walk.js';
import { folderWith } from '../cli/command.js';

const { cwd } = folderWith({ 'tree/b': '', 'tree/a/x': '', 'names/😀': '', 'names/Ａ': '', 'names/z': '' });
symlinkSync('a', join(cwd, 'tree/twin'));
symlinkSync('nowhere', join(cwd, 'tree/broken'));
symlinkSync('..', join(cwd, 'tree/a/up'));

function outline(folder: string, route: Partial<Route> = {}) {
  const root = join(cwd, folder);
  const found = walk(root, { followsLinks: false, enters: () => true, ...route });
  return Array.from(found, ({ kind, path }) => `${kind} ${relative(root, String(path))}`).join(', ');
}

test('a folder comes before its contents, and links stay links', () => {
  expect(outline('tree')).toBe('folder a, link a/up, file a/x, file b, link broken, link twin');
});

test('the caller chooses the folders, and whether links are followed', () => {
  const route: Route = { enters: ({ name }) => name !== 'a', followsLinks: true };
  expect(outline('tree', route)).toBe(
    'folder a, file b, broken-link broken, folder twin, folder twin/up, loop twin/up, file twin/x',
  );
});

test('a loop ends at the first folder that comes again, be it a link or not', () => {
  expect(outline('tree/a', { followsLinks: true })).toBe(
    'folder up, folder up/a, loop up/a, file up/b, broken-link up/broken, folder up/twin, loop up/twin, file x',
  );
});

test('a folder that cannot be read is an obstacle', () => {
  expect(outline('missing')).toBe('unreadable-folder ');
});

test.runIf(process.platform === 'linux')('names sort as bytes, and stay bytes if they are not UTF-8', () => {
  const odd = Buffer.concat([Buffer.from(join(cwd, 'names/')), Buffer.of(0xe9)]);
  writeFileSync(odd, '');
  const found = walk(join(cwd, 'names'), { followsLinks: false, enters: () => true });
  const [z, wide, emoji] = ['z', 'Ａ', '😀'].map((name) => join(cwd, 'names', name));
  expect(Array.from(found, ({ path }) => path)).toEqual([z, odd, wide, emoji]);
});
