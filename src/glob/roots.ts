import { parseGlob } from '../syntax/glob/parse.js';
import { DEFAULT_SYNTAX, type Glob } from '../syntax/glob/tree.js';

/**
 * Divides a glob into its root and the rest. The root is the folders that it spells out before its first
 * wildcard: `''`, or a path that ends in `/`. Braces can give several of each.
 */
export function globsByRoot(pattern: string): Map<string, Glob[]> {
  const byRoot = new Map<string, Glob[]>();
  for (const glob of parseGlob(pattern, DEFAULT_SYNTAX)) {
    const text = leadingText(glob);
    const rootLength = text.lastIndexOf('/') + 1;
    const root = text.slice(0, rootLength).join('');
    const rest = glob.slice(rootLength);
    checkNames(glob, rest, pattern);
    const globs = byRoot.get(root) ?? [];
    globs.push(rest);
    byRoot.set(root, globs);
  }
  return byRoot;
}

/** The characters before the first wildcard. */
function leadingText(glob: Glob): string[] {
  const characters = [];
  for (const part of glob) {
    if (part.kind !== 'character') break;
    characters.push(part.text);
  }
  return characters;
}

/** Refuses what a shell would find something for, but no walk through names can. */
function checkNames(glob: Glob, rest: Glob, pattern: string): void {
  const outline = (parts: Glob): string =>
    parts
      .map((part) => (part.kind === 'character' ? part.text : part.kind === 'folders' ? '*/' : '*'))
      .join('');
  if (outline(glob).endsWith('/')) {
    throw new RangeError(`glob finds files, but '${pattern}' ends in a separator`);
  }
  if (/\/\.{0,2}\//.test(outline(rest))) {
    throw new RangeError(`'.', '..' and '//' must come before the first wildcard of '${pattern}'`);
  }
}
