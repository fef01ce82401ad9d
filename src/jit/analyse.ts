import type { Facts } from '../core/compile.js';
import { PatternFlag, Pcre2 } from '../core/constants.js';
import { core } from '../core/core.js';
import { ANY_UNIT, type RoughSet, roughSetOf } from '../core/rough-set.js';
import { ANYTHING, viable } from './analysis/first.js';
import { lengthOf, longestLookbehind } from './analysis/length.js';
import { linearityObstacle, looksBehind, memoObstacle } from './analysis/memo-rules.js';
import { isObserved } from './analysis/observed.js';
import { anywhere, nodesOf, uses } from './analysis/walk.js';
import type { ModuleWriter } from './assembler/module.js';
import { emitSearch } from './emit/search.js';
import { hasSimd } from './host-features.js';
import { exposeUnsetReferences } from './optimize/expose-unset-references.js';
import { canLowerToUtf8, lowerToUtf8 } from './optimize/lower-to-utf8.js';
import { narrowToLatin1 } from './optimize/narrow-to-latin1.js';
import { optimize } from './optimize/optimize.js';
import { rewrite } from './optimize/pass.js';
import { simplify } from './optimize/simplify.js';
import { describePlan } from './plan/describe-plan.js';
import {
  isAnchored,
  makePlan,
  mustAskCore,
  mustFollowPcre2,
  type StartRules,
  tailOf,
} from './plan/make-plan.js';
import type { Plan } from './plan/plan.js';
import { findClue } from './requirements/clue.js';
import { jitSwitches } from './switches.js';
import { bounded, type Entry, Reading, type Traits, UNBOUNDED, Variant } from './traits.js';
import { BACKWARD, FORWARD, type Node, type Tree } from './tree.js';
import { type Compiled, treeOf } from './tree-of.js';

/** A pattern's optimised tree, and what follows from it. Nothing here points into the core. */
export class Analysis {
  private readonly tree: Tree;
  private readonly startRules: StartRules;
  /** Whether it can be told where attempts are made, so that they must be just those of PCRE2's interpreter. */
  private readonly followsPcre2: boolean;

  /** Throws if the pattern is too large for the JIT. */
  constructor(private readonly compiled: Compiled) {
    const { tree, startRules } = optimizedTreeOf(compiled);
    this.tree = tree;
    this.startRules = startRules;
    this.followsPcre2 = mustFollowPcre2(tree, startRules);
  }

  traits(): Traits {
    const { tree, startRules, followsPcre2, compiled } = this;
    const anchored = isAnchored(tree, startRules);
    const tail = followsPcre2 ? UNBOUNDED : bounded(tailOf(tree, startRules));
    const canMemoize = memoObstacle(tree) === undefined;
    const firstVariant = firstVariantOf(tree, canMemoize);
    const readsAlone = firstVariant === Variant.FAST && !followsPcre2 && !callsCore(tree);
    const isBare = compiled.facts.groupCount === 0 && fixedOptionsOf(compiled.facts) === 0;
    return {
      isAnchored: anchored && (startRules.anchored || !followsPcre2),
      openers: isObserved(tree) ? ANY_UNIT : roughSetOf(viable(tree.root, FORWARD, ANYTHING).edges),
      clue: followsPcre2 || anchored ? undefined : findClue(tree, isBare),
      tail,
      closers: tail < UNBOUNDED ? closersOf(tree) : ANY_UNIT,
      readsSurrogates: tree.utf && (followsPcre2 || anywhere(tree, readsSurrogates)),
      readsAhead: this.readsAhead(),
      readsAlone,
      canReadUtf8: readsAlone && compiled.readsUtf8 && canLowerToUtf8(tree),
      firstVariant,
      canMemoize,
      looksBehind: looksBehind(tree.root),
      obstacle: linearityObstacle(tree),
    };
  }

  /** Adds to a module the code for a reading and a variant. */
  emit(module: ModuleWriter, reading: Reading, variant: Variant, functionBytes = Infinity): Entry {
    const { facts, prepared, reach } = this.compiled;
    const tree = this.treeFor(reading);
    return emitSearch(module, tree, {
      facts,
      header: this.startRules.header,
      plan: this.planFor(tree, reading),
      request: core().bridge.requestAddress(),
      direct: core().direct,
      fixedOptions: fixedOptionsOf(facts),
      latin1: reading === Reading.LATIN1 || reading === Reading.UTF8,
      exact: reading === Reading.EXACT,
      inPlace: reading === Reading.IN_PLACE,
      refusesSurrogates: reading === Reading.IN_PLACE && tree.utf && anywhere(tree, readsSurrogates),
      readsFarBack: reach === Infinity,
      hasDirectives: [...prepared.directives.values()].some(({ kind }) => kind !== 'count'),
      simd: reading !== Reading.IN_PLACE && jitSwitches.simd && hasSimd(),
      functionBytes: Math.min(functionBytes, jitSwitches.functionBytes),
      readsAhead: variant === Variant.FAST && reading !== Reading.EXACT && this.readsAhead(),
      guarded: variant !== Variant.FAST,
      memoized: variant === Variant.MEMOIZED,
    });
  }

  lengths(): { min: number; maxLookbehind: number } {
    const { tree } = this;
    return {
      min: uses(tree, 'accept') ? 0 : lengthOf(tree.root).min,
      maxLookbehind: longestLookbehind(tree.root),
    };
  }

  describePlan(): string {
    return describePlan(this.planFor(this.tree, Reading.UNITS));
  }

  private planFor(tree: Tree, reading: Reading): Plan {
    const followsPcre2 = this.followsPcre2 || reading === Reading.EXACT;
    return makePlan(tree, this.startRules, followsPcre2, reading !== Reading.IN_PLACE);
  }

  private readsAhead(): boolean {
    const { tree, startRules, followsPcre2, compiled } = this;
    if (isAnchored(tree, startRules) || (followsPcre2 && mustAskCore(tree, startRules))) return false;
    return !tree.newline.pair && !dependsOnSearchStart(tree) && fixedOptionsOf(compiled.facts) === 0;
  }

  private treeFor(reading: Reading): Tree {
    if (reading === Reading.UNITS || reading === Reading.IN_PLACE) return this.tree;
    if (reading === Reading.EXACT) return exactTreeOf(this.compiled);
    // Passes would change the subroutines of the tree that is kept.
    const tree = this.tree.subroutines.length === 0 ? this.tree : optimizedTreeOf(this.compiled).tree;
    const passes = reading === Reading.UTF8 ? [lowerToUtf8, simplify, narrowToLatin1] : [narrowToLatin1];
    return { ...rewrite(tree, passes), utf: false };
  }
}

function optimizedTreeOf(compiled: Compiled): ReturnType<typeof treeOf> {
  const { tree, startRules } = treeOf(compiled, jitSwitches.optimize);
  return { tree: jitSwitches.optimize ? optimize(tree) : tree, startRules };
}

/** The passes keep a pattern's matches, but not which of its items is the first to meet the subject's end. */
function exactTreeOf(compiled: Compiled): Tree {
  const { tree } = treeOf(compiled, false);
  return compiled.facts.options & Pcre2.MATCH_UNSET_BACKREF ? tree : rewrite(tree, [exposeUnsetReferences]);
}

/** The options for a match that the pattern itself switches on. */
export function fixedOptionsOf({ flags, options }: Facts): number {
  return (
    (options & Pcre2.ENDANCHORED) |
    (flags & PatternFlag.NOTEMPTY_SET ? Pcre2.NOTEMPTY : 0) |
    (flags & PatternFlag.NE_ATST_SET ? Pcre2.NOTEMPTY_ATSTART : 0)
  );
}

/** A newline may follow a match that ends with `$`. */
function closersOf({ root, newline }: Tree): RoughSet {
  return roughSetOf(viable(root, BACKWARD, ANYTHING).union(newline.single).edges);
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
