import { type AsciiSet, asciiSetOf } from '../core/ascii-set.js';
import type { Pointer } from '../core/bridge.js';
import { compile, type Facts, freeCode } from '../core/compile.js';
import { PatternFlag, Pcre2, Uses } from '../core/constants.js';
import { PCRELimitError } from '../core/errors.js';
import type { PreparedSource } from '../syntax/source.js';
import { ANYTHING, viable } from './analysis/first.js';
import { lengthOf, longestLookbehind } from './analysis/length.js';
import { linearityObstacle, looksBehind, memoObstacle } from './analysis/memo-rules.js';
import { isObserved } from './analysis/observed.js';
import { freeBit } from './analysis/vector-form.js';
import { anywhere, childrenOf, nodesOf, uses } from './analysis/walk.js';
import { decode } from './decode/decode.js';
import { decodeStartRules } from './decode/start-rules.js';
import { Reading, Variant } from './emit/target.js';
import { exposeUnsetReferences } from './optimize/expose-unset-references.js';
import { canLowerToUtf8, lowerToUtf8 } from './optimize/lower-to-utf8.js';
import { narrowToLatin1 } from './optimize/narrow-to-latin1.js';
import { optimize } from './optimize/optimize.js';
import { simplify } from './optimize/simplify.js';
import { describePlan } from './plan/describe-plan.js';
import { isAnchored, makePlan, mustFollowPcre2, type StartRules, tailOf } from './plan/make-plan.js';
import type { Plan } from './plan/plan.js';
import { jitSwitches } from './switches.js';
import { FORWARD, type Node, type Tree } from './tree.js';

/** Beyond this, hosts refuse a function or take too long over it. */
const MAX_NODES = 100_000;

/** A pattern that PCRE2 has compiled. */
export interface Compiled extends PreparedSource {
  readonly code: Pointer;
  readonly facts: Facts;
  /** Whether nothing bounds how far before its start an attempt reads. */
  readonly readsFarBack: boolean;
}

/** A pattern's tree for one reading, and what follows from it. Nothing here points into the core. */
export class Analysis {
  readonly facts: Facts;
  readonly tree: Tree;
  readonly startRules: StartRules;
  readonly readsFarBack: boolean;
  readonly hasDirectives: boolean;
  /** The options for a match that the pattern itself switches on. */
  readonly fixedOptions: number;
  /** Whether it can be told where attempts are made, so that they must be just those of PCRE2's interpreter. */
  readonly followsPcre2: boolean;
  /** A match begins at most this many units before the subject's end. */
  readonly tail: number;
  /** Whether, in UTF mode, it could tell a lone surrogate from U+FFFD. If not, the subject needs no check. */
  readonly readsSurrogates: boolean;
  readonly canMemoize: boolean;
  readonly firstVariant: Variant;
  /** Whether it can read Latin-1: the core, which some nodes call, reads only UTF-16. */
  readonly canNarrow: boolean;
  private knownToLower: boolean | undefined = undefined;
  private knownPlan: Plan | undefined = undefined;
  private knownObstacle: { readonly text: string | undefined } | undefined = undefined;

  constructor(
    compiled: Compiled,
    readonly reading: Reading,
  ) {
    const { facts } = compiled;
    const tree = withinCallStack(() => treeFor(compiled, reading));
    this.facts = facts;
    this.tree = tree;
    this.startRules = decodeStartRules(compiled.code, facts);
    this.readsFarBack = compiled.readsFarBack;
    this.hasDirectives = [...compiled.directives.values()].some(({ kind }) => kind !== 'count');
    this.fixedOptions = fixedOptionsOf(facts);
    this.followsPcre2 = reading === Reading.EXACT || mustFollowPcre2(tree, this.startRules);
    this.tail = this.followsPcre2 ? Infinity : tailOf(tree, this.startRules);
    this.readsSurrogates = tree.utf && (this.followsPcre2 || anywhere(tree, readsSurrogates));
    this.canMemoize = memoObstacle(tree) === undefined;
    this.firstVariant = firstVariantOf(tree, this.canMemoize);
    this.canNarrow = this.firstVariant === Variant.FAST && !this.followsPcre2 && !callsCore(tree);
  }

  get plan(): Plan {
    return (this.knownPlan ??= withinCallStack(() =>
      makePlan(this.tree, this.startRules, this.followsPcre2),
    ));
  }

  /** Whether, if it can read Latin-1, it can read UTF-8 as well. */
  get canReadUtf8(): boolean {
    return (this.knownToLower ??= withinCallStack(() => canLowerToUtf8(this.tree)));
  }

  /** Whether a search can start on the fast variant, and leaves nothing behind but its result. */
  get isPlain(): boolean {
    return this.firstVariant === Variant.FAST && !this.plan.asksCore;
  }

  /** Whether a search can go on from one match to the next by itself. */
  get readsAhead(): boolean {
    const { plan, tree } = this;
    const isIndependent = !tree.newline.pair && !dependsOnSearchStart(tree);
    return !plan.anchored && !plan.asksCore && isIndependent && this.fixedOptions === 0;
  }

  get isAnchored(): boolean {
    return isAnchored(this.tree, this.startRules);
  }

  /** The characters at which an attempt can succeed, unless one that fails can be observed. */
  get openers(): AsciiSet | undefined {
    if (isObserved(this.tree)) return undefined;
    const openers = viable(this.tree.root, FORWARD, ANYTHING);
    return asciiSetOf((unit) => openers.has(unit));
  }

  /** What keeps a search from being linear in the subject, if anything does. */
  get obstacle(): string | undefined {
    return (this.knownObstacle ??= { text: linearityObstacle(this.tree) }).text;
  }

  /** Whether the memo must also cover the subject before the start of the search. */
  get looksBehind(): boolean {
    return looksBehind(this.tree.root);
  }

  get lengths(): { min: number; maxLookbehind: number } {
    const { root } = this.tree;
    return {
      min: uses(this.tree, 'accept') ? 0 : lengthOf(root).min,
      maxLookbehind: longestLookbehind(root),
    };
  }

  describePlan(): string {
    return describePlan(this.plan);
  }
}

function treeFor(compiled: Compiled, reading: Reading): Tree {
  let tree = decodePlain(compiled);
  // The passes keep a pattern's matches, but not which of its items is the first to meet the subject's end.
  if (jitSwitches.optimize && reading !== Reading.EXACT) tree = optimize(tree);
  if (reading === Reading.EXACT && !(compiled.facts.options & Pcre2.MATCH_UNSET_BACKREF)) {
    for (const subroutine of tree.subroutines) subroutine.body = exposeUnsetReferences(subroutine.body);
    tree = { ...tree, root: exposeUnsetReferences(tree.root) };
  }
  if (reading === Reading.UTF8) tree = optimize(tree, [lowerToUtf8, simplify]);
  if (reading === Reading.LATIN1 || reading === Reading.UTF8)
    tree = { ...optimize(tree, [narrowToLatin1]), utf: false };
  if (tree.subroutines.reduce((size, { body }) => size + sizeOf(body), sizeOf(tree.root)) > MAX_NODES) {
    throw new PCRELimitError(
      'size',
      `the pattern has more than ${MAX_NODES} parts, which is too many for the JIT`,
    );
  }
  return tree;
}

/**
 * PCRE2 makes repeats possessive in ways that hide the copies of a counted group, and that hold only from left to
 * right. So the JIT reads a compilation without that, unless verbs or callouts could tell the difference.
 */
function decodePlain({ text, settings, directives, code, facts }: Compiled): Tree {
  if (
    settings.options & (Pcre2.NO_AUTO_POSSESS | Pcre2.LITERAL) ||
    facts.features & (Uses.VERB | Uses.CALLOUT)
  ) {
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
  let size = 1;
  for (const child of childrenOf(node)) size += sizeOf(child);
  return size;
}

function fixedOptionsOf({ flags, options }: Facts): number {
  return (
    (options & Pcre2.ENDANCHORED) |
    (flags & PatternFlag.NOTEMPTY_SET ? Pcre2.NOTEMPTY : 0) |
    (flags & PatternFlag.NE_ATST_SET ? Pcre2.NOTEMPTY_ATSTART : 0)
  );
}

function firstVariantOf(tree: Tree, canMemoize: boolean): Variant {
  if (jitSwitches.alwaysMemoize && canMemoize) return Variant.MEMOIZED;
  return uses(tree, 'callout') ? Variant.GUARDED : Variant.FAST;
}

function readsSurrogates(node: Node): boolean {
  if (node.kind === 'set') return node.set.max > 0xffff || node.set.has(0xfffd);
  if (node.kind === 'boundary') return node.word.max > 0xffff;
  return ['behind', 'grapheme', 'scriptRun', 'reference'].includes(node.kind);
}

function callsCore(tree: Tree): boolean {
  return (
    uses(tree, 'grapheme', 'scriptRun') ||
    nodesOf(tree, 'reference').some(({ caseFlags }) => caseFlags !== undefined)
  );
}

function dependsOnSearchStart(tree: Tree): boolean {
  return uses(tree, 'keep') || nodesOf(tree, 'anchor').some(({ at }) => at === 'searchStart');
}

/** The stages recurse over the tree, which the pattern can make deep. */
export function withinCallStack<Result>(stage: () => Result): Result {
  try {
    return stage();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new PCRELimitError('size', 'the pattern nests too deeply for the JIT', { cause });
  }
}
