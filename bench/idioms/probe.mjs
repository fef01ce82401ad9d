// Runs on every host.
import { duel } from '../lib/duel.mjs';
import { PCRE } from '../lib/library.mjs';

/** @typedef {new (pattern: string, flags?: string, options?: { engine: 'jit' }) => RegExp} PatternClass */
/** @typedef {Record<'source' | 'prose' | 'log', string>} Texts */
/**
 * Prepares a piece of code, and gives a pass of it, which returns a checksum. No two timed passes get the same serial.
 * @typedef {(Pattern: PatternClass, texts: Texts) => (serial: number) => number} Idiom
 */

/**
 * @param {string} group
 * @param {string} name
 * @param {Texts} texts
 * @param {number} budgetMs
 */
export async function timeIdiom(group, name, texts, budgetMs) {
  const passes = [];
  for (const Pattern of [RegExp, PCRE]) {
    // Each side gets a copy of the code, whose call sites see one engine.
    /** @type {unknown} */
    const copy = await import(`./${group}.mjs?copy=${passes.length}`);
    passes.push(/** @type {{ IDIOMS: Record<string, Idiom> }} */ (copy).IDIOMS[name](Pattern, texts));
  }
  let serial = 0;
  return duel(passes, () => serial++, budgetMs);
}
