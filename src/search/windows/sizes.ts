/** In units. Tests shrink them, to put an edge of the window at every place in a subject. */
export const windowSizes = {
  /** A subject up to this length is a line, and is copied whole. */
  line: 256,
  /** The most of a longer one that a direct search reads at once. */
  piece: 2000,
  /** The least and the most by which a window grows, unless one attempt needs more. */
  least: 16,
  most: 250_000,
  /** From here on a copy in Latin-1 is worth the check that it takes. */
  narrow: 1024,
  /** What an unbounded lookbehind has at hand in a stream. The rest is set aside until it asks. */
  atHand: 1024,
  /** To join two strings is to copy both. So of a stream's long chunk only this much is joined to what came before. */
  seam: 4096,
};
