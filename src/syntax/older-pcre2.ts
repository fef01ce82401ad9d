// PHP 8.2 has PCRE2 10.42 or older, in its 8-bit library. That takes a few spellings which ours refuses.
import type { CompileSettings } from '../core/compile.js';
import { type Context, tokensOf } from './tokens.js';

const OUTSIDE_CLASS: readonly Context[] = ['plain', 'spaced'];

/** Where a token has an old meaning, and what to write in its place. Each `syntax` is sticky. */
const RESPELLINGS: readonly { syntax: RegExp; contexts: readonly Context[]; text: string }[] = [
  { syntax: /\(\*UTF8\)/y, contexts: ['name'], text: '(*UTF)' },
  // Without digits it was NUL.
  { syntax: /\\x(?![\da-fA-F{])/y, contexts: [...OUTSIDE_CLASS, 'class'], text: '\\x00' },
  // `{,2}` and `{1, 2}` were text.
  { syntax: /\{(?!\d+(?:,\d*)?\})[\d, \t]+\}/y, contexts: OUTSIDE_CLASS, text: '\\{' },
  // So was a number too large for a reference, if it could not be octal.
  { syntax: /\\8\d{8}/y, contexts: OUTSIDE_CLASS, text: '\\x38' },
  { syntax: /\\9\d{8}/y, contexts: OUTSIDE_CLASS, text: '\\x39' },
  // And the hyphen of `[\d\E-a]`.
  { syntax: /-(?<=(?::\]|\\[dhsvwDHSVW])(?:\\Q\\E|\\E)+-)/y, contexts: ['class'], text: '\\-' },
];

/** Today's text for what a pattern meant there. */
export function respellOlderPcre2(source: string, settings: CompileSettings): string {
  let respelled = '';
  let at = 0;
  for (const { text, context } of tokensOf(source, settings, true)) {
    const respelling = RESPELLINGS.find(({ syntax, contexts }) => {
      syntax.lastIndex = at;
      return contexts.includes(context) && syntax.test(source);
    });
    respelled += respelling?.text ?? text;
    at += text.length;
  }
  return respelled;
}
