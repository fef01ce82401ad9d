// What a glob tells of where its files can be.
import { PCRE } from '../index.js';
import { withUnicodeClasses } from '../syntax/bracket.js';
import { isSeparator, parseGlob } from '../syntax/glob/parse.js';
import { printGlobs } from '../syntax/glob/print.js';
import { DEFAULT_SYNTAX, type Glob, type Part, spansNames } from '../syntax/glob/tree.js';

/** One walk. Its patterns are for the paths from the root on. */
export interface Search {
  /** The folders that the glob spells out before its first wildcard: `''`, or a path that ends in `/`. */
  readonly root: string;
  readonly files: PCRE;
  /** The folders that can lead to a match, each with a `/` after it. */
  readonly folders: PCRE;
  /** Those of them that may be links. As in bash, a `**` passes through none. */
  readonly links: PCRE;
}

const endsName = (part: Part | undefined): boolean => isSeparator(part, DEFAULT_SYNTAX);

/** Braces can give a glob several roots. */
export function planSearches(pattern: string): Search[] {
  const globsByRoot = new Map<string, Glob[]>();
  for (const glob of parseGlob(pattern, DEFAULT_SYNTAX)) {
    const text = leadingText(glob);
    const rootLength = text.lastIndexOf('/') + 1;
    const root = text.slice(0, rootLength).join('');
    const rest = glob.slice(rootLength);
    checkNames(glob, rest, pattern);
    const globs = globsByRoot.get(root) ?? [];
    globs.push(rest);
    globsByRoot.set(root, globs);
  }
  return Array.from(globsByRoot, ([root, globs]) => {
    const named = globs.flatMap(namedFolders);
    const folders = [...named, ...globs.flatMap(foldersUnderGlobstar)];
    return { root, files: compile(globs), folders: compile(folders), links: compile(named) };
  });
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

/** The beginnings of the glob that end with a separator, after a name that holds no `**`. */
function namedFolders(glob: Glob): Glob[] {
  const heads = [];
  let holdsGlobstar = false;
  for (const [index, part] of glob.entries()) {
    holdsGlobstar ||= part.kind === 'globstar';
    if (!endsName(part)) continue;
    if (!holdsGlobstar) heads.push(glob.slice(0, index + 1));
    holdsGlobstar = false;
  }
  return heads;
}

/** From its first `**` on, a glob can match in any folder. */
function foldersUnderGlobstar(glob: Glob): Glob[] {
  const index = glob.findIndex(spansNames);
  return index < 0 ? [] : [[...glob.slice(0, index), { kind: 'globstar' }]];
}

function compile(globs: readonly Glob[]): PCRE {
  return new PCRE(globs.length === 0 ? '(?!)' : withUnicodeClasses(printGlobs(globs, DEFAULT_SYNTAX)), 'u');
}
