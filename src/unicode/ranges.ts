import { CharSet } from './char-set.js';

export const UNITS = CharSet.range(0, 0xffff);
export const CHARACTERS = CharSet.range(0, 0x10ffff);
export const ASTRAL = CharSet.range(0x10000, 0x10ffff);
export const SURROGATES = CharSet.range(0xd800, 0xdfff);
export const LEADS = CharSet.range(0xd800, 0xdbff);
export const TRAILS = CharSet.range(0xdc00, 0xdfff);
