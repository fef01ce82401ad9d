import type { Pointer } from './bridge.js';
import { core, words } from './instance.js';

export const MAX_CHARACTER = 0x10ffff;

function readList(list: Pointer): number[] {
  return Array.from(words.subarray(list >> 2, words.indexOf(-1, list >> 2)));
}

/** The character itself if it has no other case. */
export function otherCase(character: number): number {
  return core().otherCase(character);
}

/** One of PCRE2's sets of three or more characters that differ only in case. */
export function caselessSet(index: number): number[] {
  return readList(core().caselessSet(index));
}

export function horizontalSpaces(): number[] {
  return readList(core().horizontalSpaces());
}

export function verticalSpaces(): number[] {
  return readList(core().verticalSpaces());
}

/** The ascending characters at which having a property switches on, then off, and so on. */
export function propertyEdges(type: number, value: number): number[] {
  const edges: number[] = [];
  for (let at = 0; ;) {
    const has = edges.length % 2;
    at = core().nextPropertyChange(type, value, at, has);
    if (at > MAX_CHARACTER) return has ? [...edges, at] : edges;
    edges.push(at);
  }
}
