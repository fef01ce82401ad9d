// Reads of a subject on hot paths. A host has many kinds of string, and once a plain `text.length` or
// `text.charCodeAt` has met five of them it is looked up anew each time. These forms are compiled alike for all.

export function lengthOfText(text: string): number {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-conversion -- it proves the type to the host
  return (text + '').length;
}

export function unitOfText(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function findInText(text: string, part: string, from: number): number {
  return String.prototype.indexOf.call(text, part, from);
}

export function hasTextAt(text: string, part: string, index: number): boolean {
  return String.prototype.startsWith.call(text, part, index);
}

export function sliceOfText(text: string, start: number, end: number): string {
  return start === end ? '' : String.prototype.slice.call(text, start, end);
}

export function restOfText(text: string, start: number): string {
  return sliceOfText(text, start, lengthOfText(text));
}
