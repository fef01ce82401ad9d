/** The most text that is held at once. It leaves room below the host's limit on the length of a string. */
export const MAX_HELD_LENGTH = 2 ** 28;

export function checkLineLength(length: number): void {
  if (length > MAX_HELD_LENGTH) throw new RangeError(`a line is longer than ${MAX_HELD_LENGTH} characters`);
}
