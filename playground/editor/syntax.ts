// Colours the parts of a pattern. It is a reading aid and judges nothing, so a rough reading will do.
import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';

/** What closes a token is optional, so that a half-typed one is coloured and nothing is read twice. */
const TOKENS = {
  escape: /\\(?:[pPxoNgk]\{[^}\\]*\}?|[gk]<\w*>?|.)|[.^$]/,
  class: /\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]?/,
  verb: /\(\*[A-Z:][^()]*\)?/,
  bracket: /\((?:\?(?:<?[=!]|P?<\w*>|&\w*|[\w^+-]*[:>|]?))?|[)|]/,
  repeat: /[*+?]|\{(?:\d+(?:,\d*)?|,\d+)\}/,
};

const marks = Object.keys(TOKENS).map((name) => Decoration.mark({ class: `token-${name}` }));
const groups = Object.values(TOKENS).map(({ source }) => `(${source})`);

const decorator = new MatchDecorator({
  regexp: new RegExp(groups.join('|'), 'gu'),
  decoration: (match) => marks[match.indexOf(match[0], 1) - 1],
});

export const patternSyntax = ViewPlugin.define(
  (view) => ({
    tokens: decorator.createDeco(view),
    update(update: ViewUpdate) {
      this.tokens = decorator.updateDeco(update, this.tokens);
    },
  }),
  { decorations: ({ tokens }) => tokens },
);
