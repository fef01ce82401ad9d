// What a glob tells of where its files can be.
import { PCRE } from '../index.js';
import { withUnicodeClasses } from '../syntax/bracket.js';
import { isSeparator } from '../syntax/glob/parse.js';
import { printGlobs } from '../syntax/glob/print.js';
import { DEFAULT_SYNTAX, type Glob, type Part, spansNames } from '../syntax/glob/tree.js';

/** A place where a glob may go on behind a link to a folder. */
interface Crossing {
  /** For the link's path, with a `/` after it. */
  readonly link: PCRE;
  readonly rest: Glob;
}

const ANY_FOLDER: Glob = [{ kind: 'star' }, { kind: 'character', text: DEFAULT_SYNTAX.separator }];

const endsName = (part: Part | undefined): boolean => isSeparator(part, DEFAULT_SYNTAX);

/**
 * One walk, which follows no link. Its patterns are for the paths from its start on. Behind a link another
 * search begins, with shorter globs, so links that lead in a circle come to an end.
 */
export class Search {
  readonly files: PCRE;
  /** The folders that can lead to a match, each with a `/` after it. */
  readonly folders: PCRE;
  /** Most walks meet no link to a folder, and so never compile them. */
  private crossings: readonly Crossing[] | undefined;

  constructor(
    private readonly globs: readonly Glob[],
    /** Whether nothing came before the globs: no root, and no link. */
    private readonly areWhole = false,
  ) {
    this.files = compile(globs);
    this.folders = compile([...globs.flatMap(namedFolders), ...globs.flatMap(foldersUnderGlobstar)]);
  }

  /** The search that goes on in the folder that a link leads to, if any does. */
  behind(link: string): Search | undefined {
    this.crossings ??= this.globs.flatMap((glob) => crossingsOf(glob, this.areWhole));
    const crossed = this.crossings.filter((crossing) => crossing.link.test(`${link}/`));
    return crossed.length > 0 ? new Search(crossed.map(({ rest }) => rest)) : undefined;
  }
}

/** As in bash, a `**` passes through no link. But its last folder may be one, unless it starts the glob. */
function crossingsOf(glob: Glob, isWhole: boolean): Crossing[] {
  const crossings = namedFolders(glob).map((head) => ({
    link: compile([head]),
    rest: glob.slice(head.length),
  }));
  for (const [index, part] of glob.entries()) {
    if (part.kind !== 'folders') continue;
    const [head, rest] = [glob.slice(0, index + 1), glob.slice(index + 1)];
    const startsGlob = isWhole && head.every(spansNames);
    if (!startsGlob && !spansNames(rest[0]))
      crossings.push({ link: compile([[...head, ...ANY_FOLDER]]), rest });
  }
  return crossings;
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
