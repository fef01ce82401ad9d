// The JIT as the layers above it see it. A build for Node loads all that lies behind these functions on first use.
import type { Pointer } from '../core/bridge.js';
import type { Facts } from '../core/compile.js';
import { PCRELimitError } from '../core/errors.js';
import { IN_PLACE_PARAMETERS } from '../core/string-builtins.js';
import { type Directives, NoBackwardMeaning } from '../syntax/directive.js';
import { Analysis, fixedOptionsOf } from './analyse.js';
import { isObserved } from './analysis/observed.js';
import { ModuleWriter } from './assembler/module.js';
import type { Automaton } from './automaton.js';
import { decode } from './decode/decode.js';
import { optimize } from './optimize/optimize.js';
import { reverseLookbehinds } from './optimize/reverse-lookbehinds.js';
import { mustFollowPcre2 } from './plan/make-plan.js';
import type { Opening, Profile } from './profile.js';
import { findOpening, findProfile } from './requirements/find-profile.js';
import { tabulate } from './tabulate/tabulate.js';
import { Reading } from './traits.js';
import { type Compiled, treeOf } from './tree-of.js';

export function analyse(compiled: Compiled): Analysis {
  return new Analysis(compiled);
}

export function profileOf(compiled: Compiled): Profile {
  return findProfile(compiled, treeOf(compiled).tree);
}

export function openingOf(compiled: Compiled): Opening {
  return findOpening(optimize(treeOf(compiled).tree, [reverseLookbehinds]));
}

/** Undefined if attempts can be observed, or are under options of the pattern's own. */
export function automatonOf(compiled: Compiled): Automaton | undefined {
  const { tree, startRules } = treeOf(compiled, false);
  return mustFollowPcre2(tree, startRules) || fixedOptionsOf(compiled.facts) !== 0
    ? undefined
    : tabulate(tree);
}

/** Whether it can be told which attempts are made. A pattern that the JIT refuses gets its error later. */
export function showsAttempts(compiled: Pick<Compiled, 'prepared' | 'facts'>): boolean {
  try {
    return isObserved(treeOf(compiled).tree);
  } catch (error) {
    if (error instanceof PCRELimitError || error instanceof NoBackwardMeaning) return false;
    throw error;
  }
}

/** An empty module, for code of the given reading. All but one can share a module. */
export function moduleFor(reading: Reading): ModuleWriter {
  return new ModuleWriter(reading === Reading.IN_PLACE ? IN_PLACE_PARAMETERS : undefined);
}

/** Throws `NoBackwardMeaning` if a lookbehind with a directive holds an item that cannot be read right to left. */
export function checkBackward(code: Pointer, facts: Facts, directives: Directives): void {
  decode(code, facts, directives);
}
