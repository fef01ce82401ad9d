import { frequency } from '../analysis/frequency.js';
import { requiredBody } from '../analysis/walk.js';
import { CharSet } from '../../unicode/char-set.js';
import type { Node } from '../tree.js';

/** Looking for a text costs a tenth of a short search, so few are looked for. */
const MAX_TEXTS = 4;
const MAX_LENGTH = 6;
/** The host stops at each occurrence of a text's first character, so that one must be rare. */
const RARE = 0.02;

interface Requirement {
  readonly texts: readonly string[];
  /** In looks for one text that is nowhere. */
  readonly cost: number;
}

/** A few texts, of which a subject must hold one for `node` to match. None if there are no such, or none rare. */
export function requiredTexts(node: Node): readonly string[] {
  return requirementOf(node)?.texts ?? [];
}

function requirementOf(node: Node): Requirement | undefined {
  switch (node.kind) {
    case 'set':
      return startingAt([node], 0);
    case 'sequence':
      return node.items
        .map((item, i) => (item.kind === 'set' ? startingAt(node.items, i) : requirementOf(item)))
        .reduce((best, each) => (each && (!best || each.cost < best.cost) ? each : best), undefined);
    case 'alternation': {
      if (node.branches.length > MAX_TEXTS) return undefined;
      const parts = node.branches.map(requirementOf);
      return parts.every((part) => part !== undefined)
        ? anyOf(parts.flatMap(({ texts }) => texts))
        : undefined;
    }
    default: {
      const body = requiredBody(node);
      return body && requirementOf(body);
    }
  }
}

/** A lone surrogate in the subject can match U+FFFD, so such characters are left out. */
function unitsOf(node: Node | undefined, most: number): number[] {
  return node?.kind === 'set' && node.set.max < 0xd800 && node.set.size <= most ? node.set.members() : [];
}

function startingAt(items: readonly Node[], start: number): Requirement | undefined {
  let rest = '';
  for (let i = start + 1; i < start + MAX_LENGTH; i++) {
    const units = unitsOf(items.at(i), 1);
    if (units.length === 0) break;
    rest += String.fromCharCode(units[0]);
  }
  return anyOf(unitsOf(items[start], MAX_TEXTS).map((unit) => String.fromCharCode(unit) + rest));
}

function anyOf(candidates: readonly string[]): Requirement | undefined {
  const texts = [...new Set(candidates)];
  const shares = texts.map((text) => Array.from(text, (unit) => frequency(CharSet.of(unit.charCodeAt(0)))));
  if (texts.length === 0 || texts.length > MAX_TEXTS || shares.some(([first]) => first > RARE))
    return undefined;
  // In a line of 100 characters: the look, the stops on the way, and the search that a find leads to.
  const costs = shares.map((each) => 1 + 100 * each[0] + 1000 * each.reduce((all, share) => all * share));
  return { texts, cost: costs.reduce((sum, cost) => sum + cost) };
}
