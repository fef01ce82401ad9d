import { sep } from 'node:path';
import { byteText, type Path, pathOfByteText } from '../../glob/path.js';
import { PCRE, PCRESyntaxError } from '../../index.js';
import type { NameRule } from './name-rules.js';

/** Chooses among names as GNU grep does: the last rule that matches decides, and else the opposite of the first. */
export class NameFilter {
  private readonly rules: readonly {
    readonly matches: (name: Path) => boolean;
    readonly includes: boolean;
  }[];

  constructor(rules: readonly NameRule[], kind: 'files' | 'folders') {
    this.rules = rules.map(({ glob, includes }) => ({
      matches: matcherOf(kind === 'folders' ? withoutFinalSlashes(glob) : glob),
      includes,
    }));
  }

  /** For a name that is found in a folder. */
  admits(name: Path): boolean {
    return this.decide([name]);
  }

  /** For a path on the command line, of which a glob may match all, or all after any separator. */
  admitsOperand(path: Path): boolean {
    const names = byteText(path).replaceAll(sep, '/').split('/');
    const tails = names.flatMap((name, i) => (i === 0 || name !== '' ? names.slice(i).join('/') : []));
    return this.decide(tails.map(pathOfByteText));
  }

  private decide(spellings: readonly Path[]): boolean {
    return (
      this.rules.findLast(({ matches }) => spellings.some(matches))?.includes ?? !this.rules.at(0)?.includes
    );
  }
}

function withoutFinalSlashes(glob: Path): Path {
  return pathOfByteText(byteText(glob).replace(/(?<=.)\/+$/, ''));
}

/** As in grep, glob and name are compared as bytes unless both are UTF-8. */
function matcherOf(glob: Path): (name: Path) => boolean {
  const forText = typeof glob === 'string' ? compileGlob(glob, 'u') : undefined;
  let forBytes: PCRE | undefined;
  return (name) =>
    forText && typeof name === 'string'
      ? forText.test(name)
      : (forBytes ??= compileGlob(byteText(glob), '')).test(byteText(name));
}

/** For grep, braces and parentheses are text, and so is a glob that is not well formed. */
function compileGlob(glob: string, flags: string): PCRE {
  const plain = glob.replace(/\\.|[{(]/gs, (found) => (found.length === 1 ? `\\${found}` : found));
  try {
    return PCRE.fromGlob(plain, flags, { crossSeparators: true, globstar: false });
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    return new PCRE(String.raw`\A${PCRE.escape(glob)}\z`, flags);
  }
}
