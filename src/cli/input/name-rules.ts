import { byteText, type Path, pathOfByteText } from '../../glob/path.js';
import { describeFileError } from '../errors.js';
import { chooseEncoding } from './choose-encoding.js';
import { UNMARKED } from './encodings.js';
import { displayName, readWhole } from './sources.js';

/** One `--include`, `--exclude` or `--exclude-dir`. */
export interface NameRule {
  readonly glob: Path;
  readonly includes: boolean;
}

/** A rule, or the path of a file of globs to exclude. */
export type NameRuleSource = NameRule | { readonly path: Path };

export async function readNameRules(sources: readonly NameRuleSource[]): Promise<NameRule[]> {
  const rules: NameRule[][] = [];
  for (const source of sources) {
    if ('glob' in source) rules.push([source]);
    else rules.push((await readGlobs(source.path)).map((glob) => ({ glob, includes: false })));
  }
  return rules.flat();
}

/** One a line. As in grep, white space at the end does not count. */
async function readGlobs(path: Path): Promise<Path[]> {
  const bytes = await readWhole(path).catch((error: unknown) => {
    throw new Error(describeFileError(displayName(path), error), { cause: error });
  });
  const { encoding, markLength } = chooseEncoding(bytes, undefined, false);
  const raw = bytes.subarray(markLength);
  // Bytes that are not UTF-8 stay, since the names have them too.
  return byteText(encoding === UNMARKED ? raw : encoding.convert(raw))
    .split(/[\r\n]/)
    .map((line) => line.replace(/[ \t]+$/, ''))
    .filter((line) => line !== '')
    .map(pathOfByteText);
}
