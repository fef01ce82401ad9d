import type { CharSet } from '../../unicode/char-set.js';
import { UNITS } from '../../unicode/ranges.js';
import type { Filter, Plan } from './plan.js';

const SHOWN_RANGES = 6;

export function describePlan(plan: Plan): string {
  const parts = [plan.anchored ? 'try once, where the search starts' : describeFilter(plan.filter)];
  if (plan.approach.length > 0) {
    const stretches = plan.approach.map(
      ({ units, max }) => describeSet(units) + (max < Infinity ? `{0,${max}}` : '*'),
    );
    parts.push(`walk back over ${stretches.join(' then ')}`);
  }
  if (plan.tail < Infinity) parts.push(`only in the last ${plan.tail} units`);
  if (plan.leadingRun) parts.push('after a failure, skip the leading run');
  if (plan.followsPcre2) parts.push("make the attempts that PCRE2's interpreter makes");
  return parts.join('; ');
}

function describeFilter({ probes, bucketProbes }: Filter): string {
  const tests = [
    ...probes.map(({ offset, length, units }) => ({
      offset,
      text: describeSet(units) + (length > 1 ? `{${length}}` : ''),
    })),
    ...bucketProbes.map(({ offset, buckets }) => ({
      offset,
      text: `(${buckets.map(describeSet).join('|')})`,
    })),
  ].sort((a, b) => a.offset - b.offset);
  if (tests.length === 0) return 'try every position';
  return `scan for ${tests.map(({ offset, text }) => `${text} at ${offset}`).join(', ')}`;
}

function describeSet(units: CharSet): string {
  if (units.size === 1) return `'${describeUnit(units.max)}'`;
  const others = UNITS.minus(units);
  if (others.isEmpty) return 'any';
  const isNegated = others.size < units.size;
  const ranges = (isNegated ? others : units).ranges();
  const shown = ranges
    .slice(0, SHOWN_RANGES)
    .map(([first, last]) => describeUnit(first) + (last > first ? `-${describeUnit(last)}` : ''));
  return `[${isNegated ? '^' : ''}${shown.join('')}${ranges.length > SHOWN_RANGES ? '…' : ''}]`;
}

function describeUnit(unit: number): string {
  return unit >= 0x20 && unit < 0x7f ? String.fromCharCode(unit) : `\\x{${unit.toString(16)}}`;
}
