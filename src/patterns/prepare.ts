import { NULL, type Pointer } from '../core/bridge.js';
import { compile, compileWithin, freeCode, readFacts } from '../core/compile.js';
import { Pcre2, Uses } from '../core/constants.js';
import { PCRESyntaxError } from '../core/errors.js';
import { showsAttempts } from '../jit/jit.late.js';
import type { Directives } from '../syntax/directive.js';
import { respellForBytes } from '../syntax/for-bytes.js';
import type { PatternSpec, PreparedSource } from '../syntax/source.js';
import { locateKeep, requireBackwardMeaning } from './backward-check.js';
import { directCounts, isLengthRefusal, redirectLookbehinds, translate } from '../syntax/rewrites.late.js';

/** Bytecode beyond this is put down to counted groups. Below it, writing them out costs less than the JIT. */
const MODEST_BYTES = 2 ** 17;
const MODEST_BYTES_PER_CHARACTER = 8;

export interface Sources {
  /** What the JIT reads. */
  readonly prepared: PreparedSource;
  /** The same, but with counted groups left for PCRE2 to write out. */
  readonly uncounted: PreparedSource;
}

export interface Compilation extends Sources {
  /** It was compiled from `prepared`. */
  readonly code: Pointer;
}

const noDirectives: Directives = new Map();
const sameOffset = (offset: number): number => offset;

export function prepareSources(spec: PatternSpec): Sources {
  const { code, prepared, uncounted } = compileSource(spec);
  freeCode(code);
  return { prepared, uncounted };
}

/** Compiles a pattern, rewritten if PCRE2 cannot take it as it is. The caller owns the code. */
export function compileSource(spec: PatternSpec): Compilation {
  if (!spec.isForBytes) return compileUnits(spec);
  const { respelt, originalOffset } = respellForBytes(spec);
  try {
    return amend(compileForFragments(respelt), (old) => ({
      ...old,
      originalOffset: (offset) => originalOffset(old.originalOffset(offset)),
    }));
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    throw new PCRESyntaxError(error.reason, error.code, spec.source, originalOffset(error.offset));
  }
}

/** A leading `.*` anchors a pattern only if it can match anything, and it cannot match invalid UTF-8. */
function compileForFragments(spec: PatternSpec): Compilation {
  const compilation = compileUnits(spec);
  const { options } = readFacts(compilation.code);
  const mayBeAnchored = options & Pcre2.ANCHORED || compilation.prepared !== compilation.uncounted;
  if (!(mayBeAnchored && (options | spec.settings.options) & Pcre2.UTF)) return compilation;
  freeCode(compilation.code);
  const { prepared, uncounted } = amend(compilation, (old) => ({
    ...old,
    settings: { ...old.settings, options: old.settings.options | Pcre2.NO_DOTSTAR_ANCHOR },
  }));
  return { code: compile(prepared.text, prepared.settings), prepared, uncounted };
}

function amend(old: Compilation, change: (old: PreparedSource) => PreparedSource): Compilation {
  const prepared = change(old.prepared);
  return { ...old, prepared, uncounted: old.uncounted === old.prepared ? prepared : change(old.uncounted) };
}

function compileUnits({ source, settings, dialect }: PatternSpec): Compilation {
  let prepared: PreparedSource =
    dialect === 'ecmascript'
      ? translate(source, settings)
      : { text: source, settings, directives: noDirectives, originalOffset: sameOffset };
  try {
    try {
      return compileCounting(prepared, source);
    } catch (error) {
      if (!isLengthRefusal(error)) throw error;
      prepared = redirectLookbehinds(prepared, error);
    }
    const compilation = compileCounting(prepared, source);
    ({ prepared } = compilation);
    requireBackwardMeaning(compilation.code, prepared);
    return compilation;
  } catch (thrown) {
    if (prepared.text === source) throw thrown;
    const error = locateKeep(thrown, prepared) ?? thrown;
    if (!(error instanceof PCRESyntaxError)) throw error;
    throw new PCRESyntaxError(error.reason, error.code, source, prepared.originalOffset(error.offset));
  }
}

function compileCounting(uncounted: PreparedSource, source: string): Compilation {
  const { text, settings } = uncounted;
  const writtenOut = (code: Pointer): Compilation => ({ code, prepared: uncounted, uncounted });
  const modest = compileWithin(text, settings, MODEST_BYTES + MODEST_BYTES_PER_CHARACTER * text.length);
  if (modest !== NULL) return writtenOut(modest);

  const counted = tryCounting(uncounted);
  if (counted === undefined) return writtenOut(compile(text, settings));
  const exact = seesShortcuts(counted, source) ? compileWithin(text, settings) : NULL;
  if (exact === NULL) return counted;
  freeCode(counted.code);
  return writtenOut(exact);
}

function tryCounting(uncounted: PreparedSource): Compilation | undefined {
  const prepared = directCounts(uncounted);
  try {
    return prepared && { code: compile(prepared.text, prepared.settings), prepared, uncounted };
  } catch (error) {
    // The directives' brackets can nest too deeply, and a lookbehind can call a counted group.
    if (error instanceof PCRESyntaxError) return undefined;
    throw error;
  }
}

/** Verbs, the user's callouts and endless recursion can tell that PCRE2 takes none of its shortcuts beside a directive. */
function seesShortcuts({ code, prepared }: Compilation, source: string): boolean {
  const hasCallouts = (prepared.settings.options & Pcre2.AUTO_CALLOUT) !== 0 || source.includes('(?C');
  const facts = readFacts(code);
  if (hasCallouts || facts.features & Uses.VERB) return true;
  return (facts.features & Uses.CALL) !== 0 && showsAttempts({ prepared, facts });
}
