// Where the characters of a subject begin and end.
import { lengthOfText, unitOfText } from '../core/text.js';

const isLead = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
const isTrail = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

export function isInsidePair(text: string, index: number): boolean {
  const isInner = index > 0 && index < lengthOfText(text);
  return isInner && isTrail(unitOfText(text, index)) && isLead(unitOfText(text, index - 1));
}

/** Whether an edge of a window here would cut a pair or a CR LF in two. */
export function isBadCut(text: string, index: number): boolean {
  if (index <= 0 || index >= lengthOfText(text)) return false;
  const unit = unitOfText(text, index);
  return unit === 0x0a
    ? unitOfText(text, index - 1) === 0x0d
    : isTrail(unit) && isLead(unitOfText(text, index - 1));
}

/** The index of the next character. */
export function advanceIndex(text: string, index: number, utf: boolean): number {
  return index + (utf && isInsidePair(text, index + 1) ? 2 : 1);
}

/** Where the regional indicators before `index` begin. `\X` counts them all, to pair them up as flags. */
export function startOfFlags(text: string, index: number): number {
  let start = isInsidePair(text, index) ? index - 1 : index;
  while (start >= 2 && isRegionalIndicator(text.codePointAt(start - 2) ?? 0)) start -= 2;
  return start;
}

const isRegionalIndicator = (character: number): boolean => character >= 0x1f1e6 && character <= 0x1f1ff;
