// Runs on every host. Strings are built by `join` and `JSON.parse`, which give flat ones: `+` and
// `slice` would leave the flattening, or a detour, to whichever engine reads them.

/** Shared by all sides, so that none is given a subject that another has copied in already. */
let serial = 0;

/**
 * A copy that takes one byte a character if it can, as text read from a file does.
 * @template {string | string[]} Text
 * @param {Text} text
 */
export function compact(text) {
  /** @type {unknown} */
  const copy = JSON.parse(JSON.stringify(text));
  return /** @type {Text} */ (copy);
}

/**
 * The input on which results are compared, and a maker of inputs to time. The library recognises a long subject
 * that it has just seen, so each of those gets a last line of its own.
 * @param {import('./catalogue.mjs').Model} model
 * @param {string} text
 * @returns {{ original: string[], fresh: () => string[] }}
 */
export function inputsOf(model, text) {
  if (model === 'scan') {
    const subject = compact(text);
    return { original: [subject], fresh: () => [[subject, serial++].join('\n')] };
  }
  const lines = compact(text.split(/\r?\n/));
  return { original: lines, fresh: () => lines };
}

/**
 * `length` characters: `unit` over and over, then `ending`.
 * @param {number} length
 * @param {string} unit
 * @param {string} ending
 */
export function repeatTo(length, unit, ending) {
  const filled = length - ending.length;
  const units = unit.repeat(Math.floor(filled / unit.length));
  const text = [units, unit.slice(0, filled % unit.length), ending].join('');
  // With one part that is not empty, `join` gives that part as it is. Reading a character flattens it.
  text.charCodeAt(length >> 1);
  return text;
}
