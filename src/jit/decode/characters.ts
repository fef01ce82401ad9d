import type { Facts } from '../../core/compile.js';
import { Op, Pcre2, PropertyType } from '../../core/constants.js';
import { horizontalSpaces, otherCase, verticalSpaces } from '../../unicode/tables.js';
import { ASCII_WORD, CharSet } from '../../unicode/char-set.js';
import { alternation, FORWARD, look, type Newline, type Node, sequence, type SetNode } from '../tree.js';
import { normalizeForUtf } from '../utf16.js';
import { CHARACTERS, UNITS } from '../../unicode/ranges.js';
import type { Bytecode } from '../../core/bytecode.js';
import { readString } from '../../core/strings.js';
import { propertySet } from '../../unicode/properties.js';
import { decodeClass, isSelfContained } from './classes.js';

const [LF, CR] = [0x0a, 0x0d];
const DIGITS = CharSet.range(0x30, 0x39);
const SPACES = new CharSet([0x09, 0x0e, 0x20, 0x21]);

const MOST_KNOWN_SETS = 256;
/** By the text of their instructions. One with a property has hundreds of ranges, and comes up again and again. */
const knownSets = new Map<string, SetNode>();

function newlineOf(convention: number): Newline {
  switch (convention) {
    case Pcre2.NEWLINE_LF:
      return { single: CharSet.of(LF), pair: false };
    case Pcre2.NEWLINE_CR:
      return { single: CharSet.of(CR), pair: false };
    case Pcre2.NEWLINE_NUL:
      return { single: CharSet.of(0), pair: false };
    case Pcre2.NEWLINE_CRLF:
      return { single: CharSet.EMPTY, pair: true };
    case Pcre2.NEWLINE_ANYCRLF:
      return { single: CharSet.of(LF, CR), pair: true };
    default:
      return { single: CharSet.of(...verticalSpaces()), pair: true };
  }
}

/** Makes the nodes for literals and character types, as they are in the modes of one pattern. */
export class Characters {
  readonly newline: Newline;
  /** Word lists have many literals and few different ones. */
  private readonly literals = new Map<number, SetNode>();

  constructor(
    private readonly code: Bytecode,
    private readonly facts: Facts,
  ) {
    this.newline = newlineOf(facts.newline);
  }

  node(set: CharSet): SetNode {
    if (set.max < 0xd800) return { kind: 'set', set };
    return {
      kind: 'set',
      set: this.code.utf ? normalizeForUtf(set.intersect(CHARACTERS)) : set.intersect(UNITS),
    };
  }

  literal(character: number, caseless: boolean): SetNode {
    const key = caseless ? ~character : character;
    let node = this.literals.get(key);
    if (node === undefined) {
      const hasCases = caseless && (character < 128 || this.facts.options & (Pcre2.UTF | Pcre2.UCP));
      const twin = hasCases ? otherCase(character) : character;
      node = this.node(twin === character ? CharSet.range(twin, twin) : CharSet.of(character, twin));
      this.literals.set(key, node);
    }
    return node;
  }

  allBut(set: CharSet): SetNode {
    return this.node(CHARACTERS.minus(set));
  }

  word(unicode: boolean): CharSet {
    return unicode ? this.node(propertySet(PropertyType.WORD, 0)).set : ASCII_WORD;
  }

  bracketed(at: number): SetNode {
    const decode = (): SetNode => this.node(decodeClass(this.code, at));
    return isSelfContained(this.code, at) ? this.remembered(at, decode) : decode();
  }

  /** The node for an opcode such as `\d`, `.` or `\p`. */
  type(at: number): Node {
    const op = this.code.unit(at);
    switch (op) {
      case Op.DIGIT:
      case Op.NOT_DIGIT:
        return this.either(DIGITS, op === Op.DIGIT);
      case Op.WHITESPACE:
      case Op.NOT_WHITESPACE:
        return this.either(SPACES, op === Op.WHITESPACE);
      case Op.WORDCHAR:
      case Op.NOT_WORDCHAR:
        return this.either(ASCII_WORD, op === Op.WORDCHAR);
      case Op.HSPACE:
      case Op.NOT_HSPACE:
        return this.either(CharSet.of(...horizontalSpaces()), op === Op.HSPACE);
      case Op.VSPACE:
      case Op.NOT_VSPACE:
        return this.either(CharSet.of(...verticalSpaces()), op === Op.VSPACE);
      case Op.PROP:
      case Op.NOTPROP:
        return this.remembered(at, () =>
          this.either(propertySet(this.code.unit(at + 1), this.code.unit(at + 2)), op === Op.PROP),
        );
      case Op.ANY:
        return this.notNewline();
      case Op.ANYNL:
        return this.lineBreak();
      case Op.EXTUNI:
        return { kind: 'grapheme' };
      default:
        return this.node(CHARACTERS);
    }
  }

  private remembered(at: number, decode: () => SetNode): SetNode {
    const { code } = this;
    const key = (code.utf ? 'u' : '-') + readString(code.pointer(at), code.after(at) - at);
    let node = knownSets.get(key);
    if (node === undefined) {
      if (knownSets.size === MOST_KNOWN_SETS) knownSets.clear();
      knownSets.set(key, (node = decode()));
    }
    return node;
  }

  private either(set: CharSet, positive: boolean): SetNode {
    return positive ? this.node(set) : this.allBut(set);
  }

  private crlf(): Node {
    return sequence([this.literal(CR, false), this.literal(LF, false)]);
  }

  private notNewline(): Node {
    const { single, pair } = this.newline;
    const character = this.allBut(single);
    return pair && !single.has(CR) ? sequence([look(this.crlf(), FORWARD, true), character]) : character;
  }

  /** `\R` */
  private lineBreak(): Node {
    const single = this.facts.bsr === Pcre2.BSR_ANYCRLF ? [LF, CR] : verticalSpaces();
    return { kind: 'atomic', body: alternation([this.crlf(), this.node(CharSet.of(...single))]) };
  }
}
