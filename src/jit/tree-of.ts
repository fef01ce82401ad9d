// The one way from a pattern to its tree. Whatever stage is given a tree from here has room for it.
import { compile, type Facts, freeCode } from '../core/compile.js';
import { Pcre2, Uses } from '../core/constants.js';
import type { PreparedSource } from '../syntax/source.js';
import { requireParts } from './analysis/size.js';
import { decode } from './decode/decode.js';
import { decodeStartRules } from './decode/start-rules.js';
import { gatherWords } from './optimize/gather-words.js';
import { rewrite } from './optimize/pass.js';
import type { StartRules } from './plan/make-plan.js';
import type { Tree } from './tree.js';

/** A pattern that PCRE2 has accepted. */
export interface Compiled {
  readonly prepared: PreparedSource;
  readonly facts: Facts;
  /** The units before its start that an attempt can read. */
  readonly reach: number;
  /** Whether it is for bytes that hold UTF-8. */
  readonly readsUtf8: boolean;
}

/**
 * Throws a `PCRELimitError` for a pattern that is too large or too deep, before any pass has run.
 * @param withWords Whether long lists of words may become tables, which count as one part each.
 */
export function treeOf(
  { prepared, facts }: Pick<Compiled, 'prepared' | 'facts'>,
  withWords = true,
): { tree: Tree; startRules: StartRules } {
  const { text, settings, directives } = prepared;
  // PCRE2 makes repeats possessive in ways that hide the copies of a counted group, and that hold only from left to
  // right. So this is a compilation without that, unless verbs or callouts could tell the difference.
  const staysAsItIs = settings.options & Pcre2.LITERAL || facts.features & (Uses.VERB | Uses.CALLOUT);
  const code = compile(text, {
    ...settings,
    options: settings.options | (staysAsItIs ? 0 : Pcre2.NO_AUTO_POSSESS),
  });
  try {
    const decoded = decode(code, facts, directives);
    const tree = withWords ? rewrite(decoded, [gatherWords]) : decoded;
    requireParts(tree);
    return { tree, startRules: decodeStartRules(code, facts) };
  } finally {
    freeCode(code);
  }
}
