import type { Pointer } from '../core/bridge.js';
import { core } from '../core/core.js';

export const MAX_CHARACTER = 0x10ffff;

function readList(list: Pointer): number[] {
  return Array.from(core().words.subarray(list >> 2, core().words.indexOf(-1, list >> 2)));
}

/** The character itself if it has no other case. */
export function otherCase(character: number): number {
  return core().bridge.otherCase(character);
}

/** One of PCRE2's sets of three or more characters that differ only in case. */
export function caselessSet(index: number): number[] {
  return readList(core().bridge.caselessSet(index));
}

export function horizontalSpaces(): number[] {
  return readList(core().bridge.horizontalSpaces());
}

export function verticalSpaces(): number[] {
  return readList(core().bridge.verticalSpaces());
}

/** The ascending characters at which having a property switches on, then off, and so on. */
export function propertyEdges(type: number, value: number): number[] {
  const edges: number[] = [];
  for (let at = 0; ;) {
    const has = edges.length % 2;
    at = core().bridge.nextPropertyChange(type, value, at, has);
    if (at > MAX_CHARACTER) return has ? [...edges, at] : edges;
    edges.push(at);
  }
}
