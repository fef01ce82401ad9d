// The four kinds of bracketed class, as sets. They may reach beyond the characters of the pattern's mode.
import { Eclass, Layout, Op, Xclass } from '../../core/constants.js';
import { CharSet, type Range } from '../../unicode/char-set.js';
import { CHARACTERS } from '../../unicode/ranges.js';
import { BRACKET, type Bytecode } from '../../core/bytecode.js';
import { propertySet } from '../../unicode/properties.js';

const BITMAP_UNITS = 16;
const PROPERTY_UNITS = 3;
const ABOVE_BITMAP = CharSet.range(256, CHARACTERS.max);

export function decodeClass(code: Bytecode, at: number): CharSet {
  switch (code.unit(at)) {
    case Op.CLASS:
      return bitmapAt(code, at + 1);
    case Op.NCLASS:
      return bitmapAt(code, at + 1).union(ABOVE_BITMAP);
    case Op.XCLASS:
      return listClass(code, at + BRACKET);
    default:
      return expressionClass(code, at + BRACKET, code.after(at));
  }
}

/** Whether all of a class is in its instruction. The lists of a large one are elsewhere. */
export function isSelfContained(code: Bytecode, at: number): boolean {
  if (code.unit(at) !== Op.XCLASS) return code.unit(at) !== Op.ECLASS;
  let item = at + BRACKET + 1 + (code.unit(at + BRACKET) & Xclass.MAP ? BITMAP_UNITS : 0);
  while (isProperty(code, item)) item += PROPERTY_UNITS;
  return code.unit(item) < Xclass.LIST;
}

function isProperty(code: Bytecode, at: number): boolean {
  return code.unit(at) === Xclass.PROP || code.unit(at) === Xclass.NOTPROP;
}

function bitmapAt(code: Bytecode, at: number): CharSet {
  return bitmapSet((unit) => code.unit(at + unit));
}

/** The set of 256 bits, which are read as 16 units. */
export function bitmapSet(unitAt: (index: number) => number): CharSet {
  const edges: number[] = [];
  for (let c = 0; c < 256; c++) {
    const rest = (unitAt(c >> 4) ^ (edges.length % 2 ? 0xffff : 0)) >> (c & 15);
    if (rest === 0) c |= 15;
    else if (rest & 1) edges.push(c);
  }
  if (edges.length % 2) edges.push(256);
  return new CharSet(edges);
}

/** A class that has a bitmap leaves the first 256 characters to it alone. */
function withBitmap(code: Bytecode, at: number, hasBitmap: boolean, read: (at: number) => CharSet): CharSet {
  return hasBitmap ? bitmapAt(code, at).union(read(at + BITMAP_UNITS).intersect(ABOVE_BITMAP)) : read(at);
}

function listClass(code: Bytecode, at: number): CharSet {
  const flags = code.unit(at);
  return withBitmap(code, at + 1, (flags & Xclass.MAP) !== 0, (start) => {
    const listed = listedItems(code, start);
    return flags & Xclass.NOT ? CHARACTERS.minus(listed) : listed;
  });
}

function listedItems(code: Bytecode, start: number): CharSet {
  const properties: CharSet[] = [];
  const ranges: Range[] = [];
  let at = start;
  for (; isProperty(code, at); at += PROPERTY_UNITS) {
    const set = propertySet(code.unit(at + 1), code.unit(at + 2));
    properties.push(code.unit(at) === Xclass.PROP ? set : CHARACTERS.minus(set));
  }
  if (code.unit(at) >= Xclass.LIST) return CharSet.unionOf([...properties, sortedLists(code, at)]);

  while (code.unit(at) !== Xclass.END) {
    const first = at + 1;
    const last = code.unit(at) === Xclass.RANGE ? first + code.width(first) : first;
    ranges.push([code.character(first), code.character(last)]);
    at = last + code.width(last);
  }
  return CharSet.unionOf([...properties, CharSet.fromRanges(ranges)]);
}

const LISTS: readonly Record<'first' | 'last' | 'base' | 'width', number>[] = [
  { first: Xclass.CHAR_LIST_LOW_16_START, last: Xclass.CHAR_LIST_LOW_16_END, base: 0, width: 1 },
  { first: Xclass.CHAR_LIST_HIGH_16_START, last: Xclass.CHAR_LIST_HIGH_16_END, base: 0x8000, width: 1 },
  { first: Xclass.CHAR_LIST_LOW_32_START, last: CHARACTERS.max, base: 0, width: 2 },
];

/**
 * A large class keeps a list for each span of characters, in front of the first opcode. An entry is a character
 * and a bit: clear where a range opens, and set where one closes or the character stands alone.
 */
function sortedLists(code: Bytecode, header: number): CharSet {
  const ranges: Range[] = [];
  let description = code.unit(header) & Xclass.TYPE_MASK;
  let at = -code.link(header + Layout.IMM2_SIZE);
  const read = (width: number): number => {
    at += width;
    return width === 1 ? code.unit(at - 1) : code.unit(at - 2) + 0x10000 * code.unit(at - 1);
  };

  for (const { first, last, base, width } of LISTS) {
    const shortCount = description & Xclass.ITEM_COUNT_MASK;
    let opened = description & Xclass.BEGIN_WITH_RANGE ? first : undefined;
    for (let left = shortCount === Xclass.ITEM_COUNT_MASK ? read(width) : shortCount; left > 0; left--) {
      const entry = read(width);
      const character = base + (entry >>> Xclass.CHAR_SHIFT);
      if (entry & Xclass.CHAR_END) ranges.push([opened ?? character, character]);
      opened = entry & Xclass.CHAR_END ? undefined : character;
    }
    if (opened !== undefined) ranges.push([opened, last]);
    description >>= Xclass.TYPE_BIT_LEN;
  }
  return CharSet.fromRanges(ranges);
}

/** Operands and operators, in postfix order. */
function expressionClass(code: Bytecode, at: number, end: number): CharSet {
  return withBitmap(code, at + 1, (code.unit(at) & Eclass.MAP) !== 0, (start) => {
    const operands: CharSet[] = [];
    const pop = (): CharSet => operands.pop() ?? CharSet.EMPTY;
    for (let item = start; item < end; item += code.unit(item) === Eclass.XCLASS ? code.link(item + 1) : 1) {
      const op = code.unit(item);
      if (op === Eclass.XCLASS) operands.push(listClass(code, item + BRACKET));
      else if (op === Eclass.NOT) operands.push(CHARACTERS.minus(pop()));
      else if (op === Eclass.AND) operands.push(pop().intersect(pop()));
      else if (op === Eclass.OR) operands.push(pop().union(pop()));
      else operands.push(pop().xor(pop()));
    }
    return pop();
  });
}
