import { PatternFlag, Pcre2 } from '../core/constants.js';
import { PCRELimitError } from '../core/errors.js';
import { core, sharedImports } from '../core/instance.js';
import { analyse, type Compiled } from './analyse.js';
import { lengthOf, longestLookbehind } from './analysis/length.js';
import { linearityObstacle, looksBehind, memoObstacle } from './analysis/memo-rules.js';
import { anywhere, uses } from './analysis/walk.js';
import { emitSearch } from './emit/search.js';
import { hasSimd } from './host-features.js';
import { describePlan } from './plan/describe-plan.js';
import type { Plan } from './plan/plan.js';
import { type Shortcuts, shortcutsOf } from './shortcuts/shortcuts.js';
import { jitSwitches } from './switches.js';
import { Tables } from './tables.js';
import type { Node, Tree } from './tree.js';

/** Each variant can do more than the one before it, and is slower. Each is generated when it is first needed. */
export const enum Variant {
  /** Knows no option but `ANCHORED`, and gives up when it runs out of fuel or stack. */
  FAST,
  /** Knows all options, and looks at its fuel even inside a long run. */
  CAREFUL,
  /** Asks the host for more fuel and stack, and can make callouts. */
  GUARDED,
  /** Also remembers the states that have failed. */
  MEMOIZED,
}

/** Runs the request, and gives the number of records written or a negative status. */
export type SearchFunction = () => number;

/** The host does not let us compile WebAssembly. */
export class JitUnavailable extends Error {}

/** What the smallest module takes in the host, and roughly what each byte of it adds, with the tree. */
const MODULE_BYTES = 40_000;
const BYTES_PER_CODE_BYTE = 30;

/** A pattern as the JIT has it: analysed, with its search functions. It dies with the bytecode that it came from. */
export class JitPattern {
  /** Whether, in UTF mode, it could tell a lone surrogate from U+FFFD. If not, the subject needs no check. */
  readonly readsSurrogates: boolean;
  readonly firstVariant: Variant;
  /** Whether a search can start on the fast variant, and leaves nothing behind but its result. */
  readonly isPlain: boolean;
  readonly canMemoize: boolean;
  /** Whether `forLatin1` may be asked for: the core, which some nodes call, reads only UTF-16. */
  readonly canNarrow: boolean;
  /** Known once the memoized variant is generated. */
  memoBytesPerPosition = 0;

  /** Whether a search can go on from one match to the next by itself. */
  private readonly readsAhead: boolean;
  private readonly tree: Tree;
  private readonly plan: Plan;
  private knownShortcuts: Shortcuts | undefined = undefined;
  private narrowed: JitPattern | undefined = undefined;
  private readonly tables = new Tables();
  private readonly functions: (SearchFunction | undefined)[] = [undefined, undefined, undefined, undefined];

  /** @param onGrowth Is told of the bytes that each generated function takes. */
  constructor(
    private readonly compiled: Compiled,
    private readonly onGrowth: (bytes: number) => void,
    /** It reads subjects of one byte a character. Only the fast and careful variants can. */
    readonly latin1 = false,
  ) {
    const { tree, plan } = withinCallStack(() => analyse(compiled, jitSwitches.optimize, latin1));
    this.tree = tree;
    this.plan = plan;
    this.readsSurrogates = tree.utf && (plan.followsPcre2 || anywhere(tree, readsSurrogates));
    this.readsAhead =
      !plan.anchored &&
      !plan.asksCore &&
      !tree.newline.pair &&
      !anywhere(tree, dependsOnSearchStart) &&
      this.fixedOptions() === 0;
    this.canMemoize = memoObstacle(tree) === undefined;
    const isMemoized = jitSwitches.alwaysMemoize && this.canMemoize;
    this.firstVariant = isMemoized
      ? Variant.MEMOIZED
      : uses(tree, 'callout')
        ? Variant.GUARDED
        : Variant.FAST;
    this.isPlain = this.firstVariant === Variant.FAST && !plan.asksCore && !jitSwitches.alwaysLatin1;
    this.canNarrow = this.firstVariant === Variant.FAST && !plan.followsPcre2 && !anywhere(tree, callsCore);
  }

  get shortcuts(): Shortcuts {
    const { tree, plan, compiled } = this;
    return (this.knownShortcuts ??= withinCallStack(() =>
      shortcutsOf(tree, plan, compiled.facts.groupCount, this.fixedOptions() === 0),
    ));
  }

  /** What keeps a search from being linear in the subject, if anything does. */
  get obstacle(): string | undefined {
    return linearityObstacle(this.tree);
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
    return this.shortcuts.literal?.suitsLongSubjects
      ? "find the text with the host's indexOf"
      : describePlan(this.plan);
  }

  searchFunction(variant: Variant): SearchFunction {
    return (this.functions[variant] ??= this.generate(variant));
  }

  forLatin1(): JitPattern {
    return (this.narrowed ??= new JitPattern(this.compiled, this.onGrowth, true));
  }

  dispose(): void {
    this.narrowed?.dispose();
    this.tables.free();
  }

  private generate(variant: Variant): SearchFunction {
    const { tables, compiled } = this;
    const tableBytes = tables.size;
    const { module, memoBytesPerPosition } = withinCallStack(() =>
      emitSearch(this.tree, {
        facts: compiled.facts,
        code: compiled.code,
        plan: this.plan,
        request: core().requestAddress(),
        fixedOptions: this.fixedOptions(),
        latin1: this.latin1,
        simd: jitSwitches.simd && hasSimd(),
        readsAhead: this.readsAhead && variant < Variant.GUARDED,
        careful: variant >= Variant.CAREFUL,
        guarded: variant >= Variant.GUARDED,
        memoized: variant === Variant.MEMOIZED,
        table: (key, build) => tables.addressOf(key, build),
      }),
    );
    if (variant === Variant.MEMOIZED) this.memoBytesPerPosition = memoBytesPerPosition;
    const search = instantiate(module);
    this.onGrowth(MODULE_BYTES + BYTES_PER_CODE_BYTE * module.length + tables.size - tableBytes);
    return search;
  }

  private fixedOptions(): number {
    const { flags, options } = this.compiled.facts;
    return (
      (options & Pcre2.ENDANCHORED) |
      (flags & PatternFlag.NOTEMPTY_SET ? Pcre2.NOTEMPTY : 0) |
      (flags & PatternFlag.NE_ATST_SET ? Pcre2.NOTEMPTY_ATSTART : 0)
    );
  }
}

function readsSurrogates(node: Node): boolean {
  if (node.kind === 'set') return node.set.max > 0xffff || node.set.has(0xfffd);
  if (node.kind === 'boundary') return node.word.max > 0xffff;
  return ['behind', 'grapheme', 'scriptRun', 'reference'].includes(node.kind);
}

function callsCore(node: Node): boolean {
  return node.kind === 'reference'
    ? node.caseFlags !== undefined
    : ['grapheme', 'scriptRun'].includes(node.kind);
}

function dependsOnSearchStart(node: Node): boolean {
  return node.kind === 'keep' || (node.kind === 'anchor' && node.at === 'searchStart');
}

/** The stages recurse over the tree, which the pattern can make deep. */
function withinCallStack<Result>(stage: () => Result): Result {
  try {
    return stage();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new PCRELimitError('size', 'the pattern nests too deeply for the JIT', { cause });
  }
}

/** The largest function that hosts agree to compile. */
const MAX_MODULE_BYTES = 7_654_321;

function instantiate(module: Uint8Array<ArrayBuffer>): SearchFunction {
  if (module.length > MAX_MODULE_BYTES)
    throw new PCRELimitError('size', 'the pattern is too large for the JIT');
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(module), sharedImports()).exports
      .run as SearchFunction;
  } catch (cause) {
    if (!WebAssembly.validate(module)) throw new Error('the JIT has generated invalid code', { cause });
    throw new JitUnavailable('this host does not allow compiling WebAssembly at run time', { cause });
  }
}
