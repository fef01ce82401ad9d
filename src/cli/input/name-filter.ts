import { sep } from 'node:path';
import { PCRE, PCRESyntaxError } from '../../index.js';

/** One `--include`, `--exclude` or `--exclude-dir`. */
export interface NameRule {
  readonly glob: string;
  readonly includes: boolean;
}

/** Chooses among names as GNU grep does: the last rule that matches decides, and else the opposite of the first. */
export class NameFilter {
  private readonly rules: readonly { readonly regexp: PCRE; readonly includes: boolean }[];

  constructor(rules: readonly NameRule[]) {
    this.rules = rules.map(({ glob, includes }) => ({ regexp: compileGlob(glob), includes }));
  }

  /** For a name that is found in a folder. */
  admits(name: string): boolean {
    return this.decide((regexp) => regexp.test(name));
  }

  /** For a path on the command line, of which a glob may match all, or all after any separator. */
  admitsOperand(path: string): boolean {
    const names = path.replaceAll(sep, '/').split('/');
    const tails = names.flatMap((name, i) => (i === 0 || name !== '' ? names.slice(i).join('/') : []));
    return this.decide((regexp) => tails.some((tail) => regexp.test(tail)));
  }

  private decide(matches: (regexp: PCRE) => boolean): boolean {
    return this.rules.findLast(({ regexp }) => matches(regexp))?.includes ?? !this.rules.at(0)?.includes;
  }
}

/** For grep, braces and parentheses are text, and so is a glob that is not well formed. */
function compileGlob(glob: string): PCRE {
  const plain = glob.replace(/\\.|[{(]/gs, (found) => (found.length === 1 ? `\\${found}` : found));
  try {
    return PCRE.fromGlob(plain, 'u', { crossSeparators: true, globstar: false });
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    return new PCRE(String.raw`\A${PCRE.escape(glob)}\z`, 'u');
  }
}
