import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const FENCED = /^( *)```(\w*)\n([^]*?)^\1```$/gm;

export function manualPages() {
  const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)];
}

export function readPage(page: string) {
  return readFileSync(join(ROOT, page), 'utf8');
}

export function codeBlocks(markdown: string) {
  return Array.from(markdown.matchAll(FENCED), (match) => ({
    language: match[2],
    code: match[3],
    line: markdown.slice(0, match.index).split('\n').length,
    following: markdown.slice(match.index + match[0].length),
  }));
}

export function relativeLinks(markdown: string) {
  const prose = markdown.replace(FENCED, '').replace(/(`+)[^]*?\1/g, 'code');
  const links = prose.matchAll(/\]\(([^)\s]+)\)|^\[[^\]]+\]: (\S+)/gm);
  return Array.from(links, (match) => match[1] ?? match[2]).filter((link) => !/^[a-z]+:/.test(link));
}

/** The fragments that lead to headings, named as GitHub names them. */
export function anchors(markdown: string) {
  return Array.from(markdown.replace(FENCED, '').matchAll(/^#+ (.+)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}
