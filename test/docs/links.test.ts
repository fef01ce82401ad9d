import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { anchors, manualPages, readPage, relativeLinks, ROOT } from './markdown.js';

function leadsSomewhere(page: string, link: string) {
  const [path, fragment] = link.split('#').map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  if (target.startsWith('..') || !existsSync(join(ROOT, target))) return false;
  return !fragment || !target.endsWith('.md') || anchors(readPage(target)).includes(fragment);
}

test.each(manualPages())('the links of %s lead somewhere', (page) => {
  expect(relativeLinks(readPage(page)).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test('broken links are noticed', () => {
  const links = relativeLinks('[a](none.md) [`b`](#none) `[c](code)` [d](hosts.md) [e](#building)');
  expect(links.filter((link) => !leadsSomewhere('docs/building.md', link))).toEqual(['none.md', '#none']);
});
