import fc from 'fast-check';

export interface Vocabulary {
  /** What a quantifier can follow. */
  atoms: string[];
  anchors: string[];
  openers: string[];
  lookarounds: string[];
  quantifiers: string[];
}

export const QUANTIFIERS = ['*', '+', '?', '{2}', '{0}', '{0,2}', '{1,3}', '{2,}'].flatMap((q) => [
  q,
  `${q}?`,
]);
export const LOOKAROUNDS = ['(?=', '(?!', '(?<=', '(?<!'];

export const oneOf = (items: string[]) => fc.constantFrom(...items);

export const textOf = (pieces: string[], maxLength: number) =>
  fc.array(oneOf(pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

/** Alternatives whose groups nest up to `depth` deep. */
export function patternOf(words: Vocabulary, depth: number): fc.Arbitrary<string> {
  const quantifier = fc.oneof(fc.constant(''), oneOf(words.quantifiers));
  const join = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
  const terms = [
    { weight: 6, arbitrary: join(oneOf(words.atoms), quantifier) },
    { weight: 1, arbitrary: oneOf(words.anchors) },
  ];
  if (depth > 0) {
    const body = patternOf(words, depth - 1).map((text) => `${text})`);
    terms.push({ weight: 4, arbitrary: join(oneOf(words.openers), body, quantifier) });
    terms.push({ weight: 2, arbitrary: join(oneOf(words.lookarounds), body) });
  }
  const sequence = fc.array(fc.oneof(...terms), { maxLength: 3 }).map((texts) => texts.join(''));
  return fc.oneof(
    { weight: 2, arbitrary: sequence },
    { weight: 1, arbitrary: join(sequence, fc.constant('|'), sequence) },
  );
}

/** `PCRE2JS_SEED` and `PCRE2JS_SCALE` make a longer search of a quick test. */
export function runs(count: number) {
  return {
    seed: Number(process.env.PCRE2JS_SEED ?? 4),
    numRuns: count * Number(process.env.PCRE2JS_SCALE ?? 1),
  };
}
