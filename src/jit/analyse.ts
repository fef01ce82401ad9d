import type { Pointer } from '../core/bridge.js';
import { compile, type CompileSettings, type Facts, freeCode } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { PCRELimitError } from '../core/errors.js';
import { freeBit } from './analysis/vector-form.js';
import { childrenOf } from './analysis/walk.js';
import { decode } from './decode/decode.js';
import { decodeStartRules } from './decode/start-rules.js';
import { hasVerbsOrCallouts } from './decode/survey.js';
import type { Directives } from './directive.js';
import { narrowToLatin1 } from './optimize/narrow-to-latin1.js';
import { optimize } from './optimize/optimize.js';
import { makePlan } from './plan/make-plan.js';
import type { Plan } from './plan/plan.js';
import type { Node, Tree } from './tree.js';

/** Beyond this, hosts refuse a function or take too long over it. */
const MAX_NODES = 100_000;

/** A pattern that PCRE2 has compiled. */
export interface Compiled {
  readonly text: string;
  readonly settings: CompileSettings;
  readonly directives: Directives;
  readonly code: Pointer;
  readonly facts: Facts;
}

/** The stages before code is emitted. */
export function analyse(compiled: Compiled, optimizes: boolean, latin1: boolean): { tree: Tree; plan: Plan } {
  let tree = decodePlain(compiled);
  if (optimizes) tree = optimize(tree);
  if (latin1) tree = { ...optimize(tree, [narrowToLatin1]), utf: false };
  if (tree.subroutines.reduce((size, { body }) => size + sizeOf(body), sizeOf(tree.root)) > MAX_NODES) {
    throw new PCRELimitError(
      'size',
      `the pattern has more than ${MAX_NODES} parts, which is too many for the JIT`,
    );
  }
  return { tree, plan: makePlan(tree, decodeStartRules(compiled.code, compiled.facts)) };
}

/**
 * PCRE2 makes repeats possessive in ways that hide the copies of a counted group, and that hold only from left to
 * right. So the JIT reads a compilation without that, unless verbs or callouts could tell the difference.
 */
function decodePlain({ text, settings, directives, code, facts }: Compiled): Tree {
  if (settings.options & (Pcre2.NO_AUTO_POSSESS | Pcre2.LITERAL) || hasVerbsOrCallouts(code)) {
    return decode(code, facts, directives);
  }
  const plain = compile(text, { ...settings, options: settings.options | Pcre2.NO_AUTO_POSSESS });
  try {
    return decode(plain, facts, directives);
  } finally {
    freeCode(plain);
  }
}

/** A literal character is little code, or none. */
function sizeOf(node: Node): number {
  if (node.kind === 'set' && freeBit(node.set) !== undefined) return 0.1;
  return childrenOf(node).reduce((size, child) => size + sizeOf(child), 1);
}
