import type { Rewriter } from '../rewriter.js';
import { type Encoding, NOT_INSIDE_PAIR, printCharacters } from './print-characters.js';
import type { Alternatives, AnchorName, Lookaround, Reference, Repeat, Term } from './syntax.js';
import { hidesItsPath, isZeroWidth, MAX_COUNT, readsBackward, repeatsDifferently } from './traits.js';

const IN_LINE = String.raw`[^\n\r\x{2028}\x{2029}]`;
const FOLDED_WORD = String.raw`[\w\x{17f}\x{212a}]`;

const ANCHORS: Readonly<Record<AnchorName, string>> = {
  start: '\\A',
  end: '\\z',
  'line start': `(?<!${IN_LINE})`,
  'line end': `(?!${IN_LINE})`,
  boundary: '\\b',
  'no boundary': '\\B',
  'folded boundary': `(?(?<=${FOLDED_WORD})(?!${FOLDED_WORD})|(?=${FOLDED_WORD}))`,
  'no folded boundary': `(?(?<=${FOLDED_WORD})(?=${FOLDED_WORD})|(?!${FOLDED_WORD}))`,
};

const isStart = (term: Term): boolean => term.kind === 'anchor' && term.name === 'start';

/** Writes terms in PCRE2's syntax, with a directive wherever that alone would mean something else. */
export class Printer {
  /** Whether the terms being printed are in a lookaround that hides its path. */
  private isHidden = false;

  constructor(
    private readonly out: Rewriter,
    private readonly encoding: Encoding,
    private readonly maxLookbehind: number,
  ) {}

  pattern(body: Alternatives): void {
    // The start is inside no pair, and behind the guard PCRE2 would not see the anchor.
    const isAnchored = body.every((terms) => terms.length > 0 && isStart(terms[0]));
    if (this.encoding === 'spelled pairs' && !isAnchored) {
      this.out.write(NOT_INSIDE_PAIR, 0);
      this.term({ kind: 'group', at: 0, body });
    } else {
      this.alternatives(body, 0);
    }
  }

  private alternatives(body: Alternatives, at: number): void {
    for (let i = 0; i < body.length; i++) {
      if (i > 0) this.out.write('|', at);
      for (let j = 0; j < body[i].length; j++) this.term(body[i][j]);
    }
  }

  /** Each term but a text, an anchor and a repeat is printed as one item, which a quantifier can follow. */
  private term(term: Term): void {
    switch (term.kind) {
      case 'text':
        this.out.write(term.caseless ? `(?i)${term.text}(?-i)` : term.text, term.at);
        break;
      case 'characters':
        this.out.write(printCharacters(term.characters, this.encoding), term.at);
        break;
      case 'anchor':
        this.out.write(ANCHORS[term.name], term.at);
        break;
      case 'reference':
        this.out.write(this.reference(term), term.at);
        break;
      case 'group':
        this.out.write(term.number === undefined ? '(?:' : '(', term.at);
        this.alternatives(term.body, term.at);
        this.out.write(')', term.at);
        break;
      case 'lookaround':
        this.lookaround(term);
        break;
      case 'repeat':
        this.repeat(term);
        break;
    }
  }

  /** Of groups that share a name at most one is set, and the others match the empty string. */
  private reference({ groups, caseless }: Reference): string {
    const text = groups.map((group) => `\\g{${group}}`).join('');
    const guard = this.encoding === 'spelled pairs' ? NOT_INSIDE_PAIR : '';
    if (groups.length === 1 && !caseless && guard === '') return text;
    return `(?${caseless ? 'i' : ''}:${guard}${text}${guard})`;
  }

  private lookaround(term: Lookaround): void {
    const { out, isHidden } = this;
    const sign = term.negative ? '!' : '=';
    if (term.behind && readsBackward(term, this.maxLookbehind)) {
      out.openDirected(`(?${sign}`, { kind: 'lookbehind' }, term.at);
    } else {
      out.write(term.behind ? `(?<${sign}` : `(?${sign}`, term.at);
    }
    this.isHidden ||= hidesItsPath(term);
    this.alternatives(term.body, term.at);
    this.isHidden = isHidden;
    out.write(')', term.at);
  }

  private repeat(repeat: Repeat): void {
    const { out } = this;
    const { at, min, max, lazy, term } = repeat;
    if (max === 0 || isZeroWidth(term)) {
      // An optional iteration would be empty, so there is none, and all others do the same as the first.
      // The brackets matter under {0} too: PCRE2 takes `(?:|^a){0}` for anchored.
      out.write('(?:', at);
      this.term(term);
      out.write(min === 0 ? '){0}' : ')', at);
    } else if ((max === Infinity ? min : max) > MAX_COUNT || (!this.isHidden && repeatsDifferently(repeat))) {
      out.openDirected('(?:', { kind: 'repeat', min, max, lazy }, at);
      this.term(term);
      out.write(')', at);
    } else {
      this.term(term);
      out.write(`{${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`, at);
    }
  }
}
