// The instructions that are no brackets.
import { Layout, Op, opcodeLengths, Pcre2 } from '../../core/constants.js';
import { readMark, readString } from '../../core/strings.js';
import { type Anchor, type Callout, EMPTY, FAIL, type Node, sequence, type Verb } from '../tree.js';
import { REPEAT_FORMS } from '../../core/bytecode.js';
import type { Context, Decoding } from './decoding.js';
import { quantify } from './quantifiers.js';

export function decodeItem(d: Decoding, at: number, context: Context): Node {
  const { code, characters } = d;
  const op = code.unit(at);
  if (op >= Op.CHAR && op <= Op.NOTI) return literal(d, at + 1, op - Op.CHAR);
  if (op >= Op.STAR && op < Op.CRSTAR) {
    const operand = at + opcodeLengths[op] - 1;
    const row = Math.floor((op - Op.STAR) / REPEAT_FORMS);
    return quantify(code, at, op < Op.TYPESTAR ? literal(d, operand, row) : type(d, operand, context));
  }
  if (op >= Op.NOT_DIGIT && op <= Op.EXTUNI) return type(d, at, context);
  if (op >= Op.CLASS && op <= Op.ECLASS) return characters.bracketed(at);
  if (op >= Op.MARK && op <= Op.CLOSE) return verb(d, at, context);

  switch (op) {
    case Op.WORD_BOUNDARY:
    case Op.NOT_WORD_BOUNDARY:
      return { kind: 'boundary', word: characters.word(false), negated: op === Op.NOT_WORD_BOUNDARY };
    case Op.UCP_WORD_BOUNDARY:
    case Op.NOT_UCP_WORD_BOUNDARY:
      return { kind: 'boundary', word: characters.word(true), negated: op === Op.NOT_UCP_WORD_BOUNDARY };
    case Op.REF:
    case Op.DNREF:
      return { kind: 'reference', groups: d.groupsAt(at), caseFlags: undefined };
    case Op.REFI:
    case Op.DNREFI:
      return { kind: 'reference', groups: d.groupsAt(at), caseFlags: code.unit(code.after(at) - 1) };
    case Op.SET_SOM:
      d.requireForward(context, '\\K');
      return { kind: 'keep' };
    case Op.CALLOUT:
    case Op.CALLOUT_STR:
      return callout(d, at);
    default:
      return anchor(d, op);
  }
}

/** @param variant Counts through: exact, caseless, negated, negated and caseless. */
function literal({ code, characters }: Decoding, at: number, variant: number): Node {
  const node = characters.literal(code.character(at), variant % 2 === 1);
  return variant >= 2 ? characters.allBut(node.set) : node;
}

function type(d: Decoding, at: number, context: Context): Node {
  if (d.code.unit(at) === Op.EXTUNI) d.requireForward(context, '\\X');
  return d.characters.type(at);
}

function anchor({ characters: { newline }, facts }: Decoding, op: number): Anchor {
  const node = (at: Anchor['at'], heedsOptions: boolean): Anchor => ({
    kind: 'anchor',
    at,
    heedsOptions,
    newline,
  });
  switch (op) {
    case Op.SOD:
      return node('start', false);
    case Op.SOM:
      return node('searchStart', false);
    case Op.CIRC:
      return node('start', true);
    case Op.CIRCM:
      return node('lineStart', true);
    case Op.EOD:
      return node('end', false);
    case Op.EODN:
      return node('lastLineEnd', false);
    case Op.DOLL:
      return node(facts.options & Pcre2.DOLLAR_ENDONLY ? 'end' : 'lastLineEnd', true);
    case Op.DOLLM:
      return node('lineEnd', true);
    default:
      throw new Error(`the JIT does not know PCRE2's opcode ${op}`);
  }
}

function verb(d: Decoding, at: number, context: Context): Node {
  const op = d.code.unit(at);
  if (op === Op.FAIL) return FAIL;
  d.requireForward(context, 'a backtracking verb');

  const name = (): string => readMark(d.code.pointer(at + 2)) ?? '';
  const id = (): number => d.markId(name());
  const bare = (verb: Verb['verb'], argument = 0): Node => ({ kind: 'verb', verb, argument });
  const named = (node: Node): Node => sequence([{ kind: 'mark', name: name(), id: undefined }, node]);
  switch (op) {
    case Op.MARK:
      return { kind: 'mark', name: name(), id: id() };
    case Op.COMMIT:
      return bare('commit');
    case Op.COMMIT_ARG:
      return named(bare('commit'));
    case Op.PRUNE:
      return bare('prune');
    case Op.PRUNE_ARG:
      return named(bare('prune'));
    case Op.SKIP:
      return bare('skip');
    case Op.SKIP_ARG:
      return bare('skipTo', id());
    case Op.THEN:
      return bare('then', at);
    case Op.THEN_ARG:
      return named(bare('then', at));
    case Op.CLOSE:
      return context.called === undefined ? { kind: 'close', group: d.code.unit(at + 1) } : EMPTY;
    default:
      return { kind: 'accept' };
  }
}

/** The place of a callout's nth link: to the next item, of that item's length, of its own, and to its string. */
export const calloutLink = (at: number, nth: number): number => at + 1 + nth * Layout.LINK_SIZE;

function callout(d: Decoding, at: number): Callout {
  const { code } = d;
  d.patternOffset = code.link(calloutLink(at, 0));
  const place = { patternOffset: d.patternOffset, nextItemLength: code.link(calloutLink(at, 1)) };
  if (code.unit(at) === Op.CALLOUT) {
    return {
      kind: 'callout',
      number: code.unit(calloutLink(at, 2)),
      string: undefined,
      ...place,
    };
  }
  // The string stands between its opening delimiter and a zero.
  const string = calloutLink(at, 4) + 1;
  const stringLength = code.after(at) - string - 1;
  return { kind: 'callout', number: 0, string: readString(code.pointer(string), stringLength), ...place };
}
