import { windowSizes } from '../src/search/windows/sizes.js';

export const USUAL_WINDOWS = { ...windowSizes };
/** No subject is a line, and windows grow by a unit or two, so that their edges fall everywhere. */
export const SMALL_WINDOWS = {
  line: -1,
  piece: -1,
  least: 1,
  most: 2,
  narrow: Infinity,
  atHand: 2,
  seam: 2,
};

/** The same for the pieces of direct searches. */
export const SMALL_PIECES = { ...USUAL_WINDOWS, line: -1, least: 1 };

export function withWindows<T>(sizes: typeof windowSizes, use: () => T): T {
  const before = { ...windowSizes };
  Object.assign(windowSizes, sizes);
  try {
    return use();
  } finally {
    Object.assign(windowSizes, before);
  }
}
