import type { Pointer } from '../../core/bridge.js';
import type { Facts } from '../../core/compile.js';
import { Code, Layout, PatternFlag, Pcre2, Uses } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { CharSet } from '../../unicode/char-set.js';
import type { StartRules } from '../plan/make-plan.js';
import { UNITS } from '../../unicode/ranges.js';
import { Bytecode } from '../../core/bytecode.js';
import { Characters } from './characters.js';
import { bitmapSet } from './classes.js';

export function decodeStartRules(code: Pointer, facts: Facts): StartRules {
  const anchored = (facts.options & Pcre2.ANCHORED) !== 0;
  const skipsAhead = (core().words[(code + Code.OPTIMIZATION_FLAGS) >> 2] & Layout.OPTIMIZE_START) !== 0;
  return {
    header: core().bytes.slice(code, code + Layout.NAME_TABLE),
    anchored,
    firstLine: !anchored && (facts.options & Pcre2.FIRSTLINE) !== 0,
    mayMislead: skipsAhead && (facts.features & Uses.OMITTED_ALTERNATION) !== 0,
    startsLine: (facts.flags & PatternFlag.STARTLINE) !== 0,
    firstUnits: skipsAhead ? firstUnits(code, facts) : undefined,
  };
}

function firstUnits(code: Pointer, facts: Facts): CharSet | undefined {
  const { flags } = facts;
  if (flags & PatternFlag.FIRSTSET) {
    const unit = core().words[(code + Code.FIRST_CODEUNIT) >> 2];
    const cases = new Characters(new Bytecode(code), facts).literal(
      unit,
      (flags & PatternFlag.FIRSTCASELESS) !== 0,
    );
    return cases.set.union(CharSet.of(unit));
  }
  if (flags & PatternFlag.STARTLINE || !(flags & PatternFlag.FIRSTMAPSET)) return undefined;

  // The last bit stands for all higher units too.
  const low = bitmapSet((unit) => core().units[((code + Code.START_BITMAP) >> 1) + unit]);
  return low.has(255) ? low.union(CharSet.range(255, UNITS.max)) : low;
}
