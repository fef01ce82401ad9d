const SAMPLES = 8;

/**
 * Whether two long strings are equal. `===` reads them up to their first difference, every time. So a sample goes
 * first, and strings that are bound to meet again are made property keys, which engines thereafter compare by identity.
 * @param isResumed Whether a search is being taken up again. Many short ones may follow.
 */
export function isSameText(a: string, b: string, isResumed: boolean): boolean {
  if (a.length !== b.length || !samplesAgree(a, b)) return false;
  // Making a key may read every other key of the same length.
  if (!isResumed && a === b) return true;
  const keys = Object.create(null) as Record<string, string>;
  keys[b] = b;
  keys[a] = a;
  return a === b;
}

function samplesAgree(a: string, b: string): boolean {
  const { length } = a;
  for (let i = 0; i < SAMPLES; i++) {
    const nearEnd = length - 1 - i;
    const spread = Math.floor(length / SAMPLES) * i;
    if (a.charCodeAt(nearEnd) !== b.charCodeAt(nearEnd) || a.charCodeAt(spread) !== b.charCodeAt(spread)) {
      return false;
    }
  }
  return true;
}
