import type { Facts } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import { anyCharacter, type Characters, literal, notLineTerminator, readClassEscape } from './characters.js';
import { readClass } from './class.js';
import { readClassWithOperators } from './class-operators.js';
import { DIGITS, readCharacterEscape } from './escapes.js';
import { readGroupName } from './group-names.js';
import { Scanner } from './scanner.js';
import type { Alternatives, AnchorName, Reference, Term } from './syntax.js';

/** PCRE2's own limit. It also bounds the recursion of everything that walks the terms. */
const MAX_DEPTH = 250;
/** No string is this long, so a greater count means the same. */
const MAX_COUNT = 2 ** 31 - 1;

/** It stops short of a character that a quantifier follows. */
const TEXT = /[\w !"#%&',\-/:;<=>@`~]{2,4096}(?![*+?{])/y;

const MODIFIERS: Readonly<Record<string, number>> = {
  i: Pcre2.CASELESS,
  m: Pcre2.MULTILINE,
  s: Pcre2.DOTALL,
};

export interface ParsedPattern {
  readonly body: Alternatives;
  readonly groupCount: number;
  /** In the order of the pattern. */
  readonly names: Facts['names'];
  readonly references: readonly Reference[];
}

/** @param flags PCRE2's bits for them. */
export function parse(source: string, flags: number): ParsedPattern {
  const unicode = (flags & Pcre2.UTF) !== 0;
  const parsed = new Parser(new Scanner(source, flags, unicode), Infinity).pattern();
  if (unicode) return parsed;

  // In Annex B the groups of the whole pattern decide whether \2 is octal, and whether \k is a letter.
  const { groupCount, names, references } = parsed;
  const hasNames = names.length > 0;
  const wasMisread =
    (hasNames && source.includes('\\k')) || references.some(({ target }) => Number(target) > groupCount);
  return wasMisread ? new Parser(new Scanner(source, flags, hasNames), groupCount).pattern() : parsed;
}

interface Bounds {
  readonly min: number;
  readonly max: number;
}

class Parser {
  private groupCount = 0;
  private depth = 0;
  private readonly hasLayout: boolean;
  private readonly names: { name: string; group: number }[] = [];
  /** The names so far, but for those in an earlier alternative to the place being read. */
  private readonly takenNames = new Set<string>();
  private readonly references: Reference[] = [];

  constructor(
    private readonly scanner: Scanner,
    /** A number above this one is not a reference. */
    private readonly lastGroup: number,
  ) {
    this.hasLayout = scanner.has(Pcre2.EXTENDED);
  }

  pattern(): ParsedPattern {
    const { scanner, names, references } = this;
    const body = this.alternatives();
    if (scanner.sees(')')) {
      throw scanner.error('unmatched closing parenthesis', Pcre2.ERROR_UNMATCHED_CLOSING_PARENTHESIS);
    }
    return { body, groupCount: this.groupCount, names, references };
  }

  private alternatives(): Alternatives {
    const { names, takenNames } = this;
    const firstName = names.length;
    const body = [this.sequence()];
    for (let freed = firstName; this.scanner.eat('|'); body.push(this.sequence())) {
      for (; freed < names.length; freed++) takenNames.delete(names[freed].name);
    }
    for (let i = firstName; i < names.length; i++) takenNames.add(names[i].name);
    return body;
  }

  private sequence(): Term[] {
    const { scanner } = this;
    const terms: Term[] = [];
    for (;;) {
      if (this.hasLayout) this.skipLayout();
      const next = scanner.peek();
      if (next === '' || next === '|' || next === ')') return terms;
      terms.push(this.text() ?? this.quantified(this.atom()));
    }
  }

  /** Under `iu`, "k" and "s" have a third case, which PCRE2 knows only in some encodings. */
  private text(): Term | undefined {
    const { scanner } = this;
    const { source, at, flags } = scanner;
    const caseless = (flags & Pcre2.CASELESS) !== 0;
    TEXT.lastIndex = at;
    if (this.hasLayout || (caseless && scanner.unicode) || !TEXT.test(source)) return undefined;
    return { kind: 'text', at, text: source.slice(at, (scanner.at = TEXT.lastIndex)), caseless };
  }

  /** White space and comments, under `x`. */
  private skipLayout(): void {
    const { scanner } = this;
    while (scanner.seesOneOf(' \t\n\v\f\r#')) {
      const lineEnd = scanner.sees('#') ? scanner.source.indexOf('\n', scanner.at) : scanner.at;
      scanner.at = lineEnd < 0 ? scanner.source.length : lineEnd + 1;
    }
  }

  private quantified(term: Term): Term {
    const { scanner } = this;
    if (this.hasLayout) this.skipLayout();
    const start = scanner.at;
    const bounds = this.bounds();
    if (bounds === undefined) return term;
    if (term.kind === 'anchor' || (term.kind === 'lookaround' && (term.behind || scanner.unicode))) {
      throw this.nothingToRepeat(start);
    }
    const { min, max } = bounds;
    const lazy = scanner.eat('?') !== scanner.has(Pcre2.UNGREEDY);
    return { kind: 'repeat', at: term.at, min, max, lazy, term };
  }

  private bounds(): Bounds | undefined {
    const { scanner } = this;
    const start = scanner.at;
    const first = scanner.source[start];
    if (first !== '*' && first !== '+' && first !== '?' && first !== '{') return undefined;
    scanner.at++;
    if (first !== '{') return { min: first === '+' ? 1 : 0, max: first === '?' ? 1 : Infinity };

    const low = scanner.takeRun(DIGITS);
    const high = scanner.eat(',') ? scanner.takeRun(DIGITS) : low;
    if (low === '' || !scanner.eat('}')) {
      scanner.at = start;
      return undefined;
    }
    const min = Math.min(Number(low), MAX_COUNT);
    const max = high === '' || Number(high) >= MAX_COUNT ? Infinity : Number(high);
    if (min > max) {
      throw scanner.error(
        'numbers out of order in {} quantifier',
        Pcre2.ERROR_QUANTIFIER_OUT_OF_ORDER,
        start,
      );
    }
    return { min, max };
  }

  private nothingToRepeat(at: number): Error {
    return this.scanner.error(
      'quantifier does not follow a repeatable item',
      Pcre2.ERROR_QUANTIFIER_INVALID,
      at,
    );
  }

  private atom(): Term {
    const { scanner } = this;
    const { at } = scanner;
    if (this.bounds()) throw this.nothingToRepeat(at);
    if (scanner.unicode && scanner.seesOneOf('{}]')) {
      throw scanner.error(`${scanner.peek()} must be escaped under the u and v flags`, 0);
    }
    switch (scanner.source[scanner.at++]) {
      case '^':
        return anchor(at, scanner.has(Pcre2.MULTILINE) ? 'line start' : 'start');
      case '$':
        return anchor(at, scanner.has(Pcre2.MULTILINE) ? 'line end' : 'end');
      case '.':
        return oneOf(at, scanner.has(Pcre2.DOTALL) ? anyCharacter : notLineTerminator);
      case '(':
        return this.group(at);
      case '[':
        return scanner.has(Pcre2.ALT_EXTENDED_CLASS)
          ? readClassWithOperators(scanner, at)
          : oneOf(at, readClass(scanner));
      case '\\':
        return this.escape(at);
      default:
        scanner.at = at;
        return oneOf(at, literal(scanner.takeCharacter(), scanner));
    }
  }

  private escape(at: number): Term {
    const { scanner } = this;
    const next = scanner.peek();
    if (next === 'b' || next === 'B') {
      scanner.at++;
      const kind = scanner.unicode && scanner.has(Pcre2.CASELESS) ? 'folded boundary' : 'boundary';
      return anchor(at, next === 'b' ? kind : `no ${kind}`);
    }
    if (next === 'k' && scanner.hasNames && scanner.eat('k')) {
      if (!scanner.eat('<'))
        throw scanner.error('\\k is not followed by <name>', Pcre2.ERROR_BACKSLASH_K_SYNTAX);
      return this.reference(at, readGroupName(scanner));
    }
    if (next >= '1' && next <= '9') {
      const number = Number(scanner.takeRun(DIGITS));
      if (number <= this.lastGroup) return this.reference(at, number);
      scanner.at = at + 1;
    }
    return oneOf(at, readClassEscape(scanner) ?? literal(readCharacterEscape(scanner, false), scanner));
  }

  private reference(at: number, target: number | string): Reference {
    const caseless = this.scanner.has(Pcre2.CASELESS);
    const reference: Reference = { kind: 'reference', at, target, caseless, groups: [], isNeverEmpty: false };
    this.references.push(reference);
    return reference;
  }

  private group(at: number): Term {
    const { scanner } = this;
    if (!scanner.eat('?')) {
      const number = scanner.has(Pcre2.NO_AUTO_CAPTURE) ? undefined : ++this.groupCount;
      return { kind: 'group', at, number, body: this.groupBody() };
    }
    const behind = scanner.eat('<');
    const negative = scanner.eat('!');
    if (negative || scanner.eat('='))
      return { kind: 'lookaround', at, behind, negative, body: this.groupBody() };
    if (behind) return { kind: 'group', at, number: this.namedGroup(), body: this.groupBody() };

    const outerFlags = scanner.flags;
    scanner.flags = this.modifiedFlags();
    const body = this.groupBody();
    scanner.flags = outerFlags;
    return { kind: 'group', at, body };
  }

  /** Reads the name, and gives the group's number. */
  private namedGroup(): number {
    const { scanner } = this;
    const start = scanner.at;
    const name = readGroupName(scanner);
    if (this.takenNames.has(name) && !scanner.has(Pcre2.DUPNAMES)) {
      const reason = 'two groups have the same name, and are not in different alternatives';
      throw scanner.error(reason, Pcre2.ERROR_DUPLICATE_SUBPATTERN_NAME, start);
    }
    this.takenNames.add(name);
    this.names.push({ name, group: ++this.groupCount });
    return this.groupCount;
  }

  /** Reads the `i-s:` of `(?i-s:`, or the `:` of a plain group. */
  private modifiedFlags(): number {
    const { scanner } = this;
    if (scanner.eat(':')) return scanner.flags;
    const added = scanner.takeRun('ims');
    const removed = scanner.eat('-') ? scanner.takeRun('ims') : '';
    const letters = added + removed;
    if (letters === '' || new Set(letters).size < letters.length || !scanner.eat(':')) {
      throw scanner.error('invalid group', Pcre2.ERROR_INVALID_AFTER_PARENS_QUERY);
    }
    let { flags } = scanner;
    for (const letter of added) flags |= MODIFIERS[letter];
    for (const letter of removed) flags &= ~MODIFIERS[letter];
    return flags;
  }

  private groupBody(): Alternatives {
    const { scanner } = this;
    if (++this.depth > MAX_DEPTH) {
      throw scanner.error('parentheses are too deeply nested', Pcre2.ERROR_PARENTHESES_NEST_TOO_DEEP);
    }
    const body = this.alternatives();
    if (!scanner.eat(')')) {
      throw scanner.error('missing closing parenthesis', Pcre2.ERROR_MISSING_CLOSING_PARENTHESIS);
    }
    this.depth--;
    return body;
  }
}

const anchor = (at: number, name: AnchorName): Term => ({ kind: 'anchor', at, name });
const oneOf = (at: number, characters: Characters): Term => ({ kind: 'characters', at, characters });
