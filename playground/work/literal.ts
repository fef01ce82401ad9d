// Takes a delimited pattern such as `/a+/i` apart, and puts one together.
// Whether it is well formed is for `PCRE.fromLiteral` to say.
import type { Meaning, Work } from './work.js';

export interface Literal {
  readonly delimiter: string;
  readonly body: string;
  readonly bodyStart: number;
  readonly modifiers: string;
  readonly modifiersStart: number;
}

/** The flags that PHP has as modifiers. */
export const MODIFIER_FLAGS = 'imsxnuADJU';

/** Those that people use. Brackets are legal too, but `(a)` is far more often a group. */
const USUAL_DELIMITERS = ['/', '~', '#', '%', '@', '!', ';', '`'];
const CLOSING: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** Besides PHP's own, those of a JavaScript literal. */
const MODIFIERS = new RegExp(`^[${MODIFIER_FLAGS}rSXdgvy]*$`);

/** Gives nothing for a bare pattern such as `(a)+`, which must not be taken apart. */
export function splitLiteral(text: string): Literal | undefined {
  const opening = /^\s*([^\s\p{L}\p{N}\\])/u.exec(text);
  if (!opening) return undefined;
  const [{ length: bodyStart }, delimiter] = opening;
  const bodyEnd = text.lastIndexOf(CLOSING[delimiter] ?? delimiter);
  if (bodyEnd < bodyStart) return undefined;
  const modifiersStart = bodyEnd + delimiter.length;
  const modifiers = text.slice(modifiersStart).replace(/\s/g, '');
  if (!MODIFIERS.test(modifiers)) return undefined;
  return { delimiter, body: text.slice(bodyStart, bodyEnd), bodyStart, modifiers, modifiersStart };
}

/** The parts of a text that someone has probably copied with its delimiters, from PHP or JavaScript. */
export function guessLiteral(text: string): Literal | undefined {
  const literal = splitLiteral(text);
  return literal && USUAL_DELIMITERS.includes(literal.delimiter) ? literal : undefined;
}

export function flagsIn(letters: string): string[] {
  return letters.match(/xx|./gs) ?? [];
}

/** Keeps the pattern usable, by putting delimiters on or taking them off. */
export function withMeaning(work: Work, meaning: Meaning): Work {
  const changed = { ...work, meaning };
  if (work.view === 'rules' || (meaning === 'php') === (work.meaning === 'php')) return changed;
  return meaning === 'php' ? withDelimiters(changed) : withoutDelimiters(changed);
}

/** Moves the flags that PHP has into the literal. A pattern that is a literal already keeps its own. */
export function withDelimiters(work: Work): Work {
  const { pattern } = work;
  const letters = flagsIn(work.flags);
  const modifiers = letters.filter((letter) => MODIFIER_FLAGS.includes(letter)).join('');
  const flags = letters.filter((letter) => !MODIFIER_FLAGS.includes(letter)).join('');
  if (guessLiteral(pattern)) return { ...work, flags };

  const delimiter = USUAL_DELIMITERS.find((each) => !pattern.includes(each));
  const body = delimiter ? pattern : pattern.replace(/\\.|\//gs, (piece) => (piece === '/' ? '\\/' : piece));
  return { ...work, flags, pattern: ['', body, modifiers].join(delimiter ?? '/') };
}

export function withoutDelimiters(work: Work): Work {
  const literal = splitLiteral(work.pattern);
  if (!literal) return work;
  // S and X do nothing in PHP.
  const added = [...new Set(literal.modifiers)].filter((letter) => !`SX${work.flags}`.includes(letter));
  return { ...work, pattern: literal.body, flags: work.flags + added.join('') };
}
