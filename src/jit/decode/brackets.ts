// Groups, and the sequences in their branches.
import { Layout, Op } from '../../core/constants.js';
import { mapChildren, some } from '../analysis/walk.js';
import type { Directive } from '../../syntax/directive.js';
import {
  alternation,
  BACKWARD,
  EMPTY,
  FORWARD,
  type Look,
  type Node,
  repeat,
  sequence,
  type Subroutine,
} from '../tree.js';
import { BRACKET } from '../../core/bytecode.js';
import { type Copies, findCopies, readSingle } from './copies.js';
import type { Context, Decoding } from './decoding.js';
import { calloutLink, decodeItem } from './items.js';
import { isSuffix, quantifyBySuffix } from './quantifiers.js';

function decodeSequence(d: Decoding, start: number, end: number, context: Context): Node {
  const { code } = d;
  const items: Node[] = [];
  for (let at = start; at < end;) {
    const op = code.unit(at);
    if (op === Op.SKIPZERO) {
      at = code.afterGroup(at + 1);
    } else if (code.opensGroup(at) || (op >= Op.BRAZERO && op <= Op.BRAPOSZERO)) {
      d.enterGroup();
      const { inside, min, max, mode, next } = decodeCopies(d, at, context);
      d.leaveGroup();
      if (inside.kind !== 'set' && inside.kind !== 'sequence') d.countPart();
      // `\X*` gives back by rules of its own, which `(?:\X)*` does not share.
      const body: Node = inside.kind === 'grapheme' ? { kind: 'atomic', body: inside } : inside;
      items.push(max === 1 && min === 1 ? body : repeat(body, min, max, mode));
      at = next;
    } else if (op === Op.RECURSE) {
      const { groups, next } = d.groupList(code.after(at));
      d.countPart();
      items.push({
        kind: 'call',
        subroutine: d.subroutineAt(code.link(at + 1), context.direction),
        returned: groups,
      });
      at = next;
    } else {
      const item = directiveAt(d, at) ? EMPTY : decodeItem(d, at, context);
      at = code.after(at);
      const isQuantified = isSuffix(code.unit(at));
      items.push(isQuantified ? quantifyBySuffix(code, at, item) : item);
      if (isQuantified) at = code.after(at);
      if (item !== EMPTY && (isQuantified || item.kind !== 'set')) d.countPart();
    }
  }
  return items.length === 0 ? EMPTY : sequence(items);
}

/** Which copy a `(*THEN)` is in decides which of the others can catch it, so those that let one out are not the same. */
function decodeCopies(d: Decoding, at: number, context: Context): Copies & { inside: Node } {
  const { code } = d;
  const copies = findCopies(code, at);
  const inside = decodeGroup(d, copies.group, context);
  const directive = directiveAt(d, copies.group + BRACKET);
  if (directive?.kind === 'count') {
    const { min, max } = directive;
    if (copies.mode !== 'possessive') return { ...copies, min, max, inside };
    // Until it has its minimum, a possessive count comes back into its iterations.
    return {
      ...copies,
      min: 1,
      max: 1,
      inside: { kind: 'atomic', body: repeat(inside, min, max, 'greedy') },
    };
  }
  const op = code.unit(copies.group);
  const catchesThen =
    code.branchEnd(copies.group) !== code.ket(copies.group) && op !== Op.COND && op !== Op.SCOND;
  const letsThenOut =
    d.hasThen && !catchesThen && some(inside, (node) => node.kind === 'verb' && node.verb === 'then');
  if (!letsThenOut) return { ...copies, inside };
  const single = readSingle(code, at);
  return {
    ...single,
    inside: single.group === copies.group ? inside : decodeGroup(d, single.group, context),
  };
}

function directiveAt({ code, directives }: Decoding, at: number): Directive | undefined {
  return code.unit(at) === Op.CALLOUT_STR ? directives.get(code.link(calloutLink(at, 3))) : undefined;
}

/** One pass through a group, whatever its closing bracket says of repeating it. */
function decodeGroup(d: Decoding, at: number, context: Context): Node {
  const { code } = d;
  switch (code.unit(at)) {
    case Op.BRA:
    case Op.SBRA:
    case Op.BRAPOS:
    case Op.SBRAPOS: {
      const body = decodeBranches(d, at, context);
      const directive = directiveAt(d, at + BRACKET);
      if (directive?.kind !== 'repeat')
        return body.kind === 'reference' ? { ...body, isBracketed: true } : body;
      return {
        ...repeat(body, directive.min, directive.max, directive.lazy ? 'lazy' : 'greedy'),
        ecmascript: true,
      };
    }
    case Op.CBRA:
    case Op.SCBRA:
    case Op.CBRAPOS:
    case Op.SCBRAPOS:
      return { kind: 'capture', group: code.unit(at + BRACKET), body: decodeBranches(d, at, context) };
    case Op.ONCE: {
      const node: Node = { kind: 'atomic', body: decodeBranches(d, at, context) };
      return code.branchEnd(at) === code.ket(at) ? node : catchThen(d, node, code.ket(at));
    }
    case Op.SCRIPT_RUN:
      d.requireForward(context, 'a script run');
      return { kind: 'scriptRun', body: decodeBranches(d, at, context) };
    case Op.ASSERT_SCS: {
      d.requireForward(context, 'a scan-substring assertion');
      const { groups, next } = d.groupList(at + BRACKET);
      return { kind: 'scan', groups, body: decodeBranches(d, at, context, ANY_PLACE, next) };
    }
    case Op.COND:
    case Op.SCOND:
      return decodeConditional(d, at, context);
    default: {
      // A positive assertion that has matched still stops a later (*THEN) that backtracks across it.
      const node = decodeLook(d, at, context);
      return node.negated ? node : catchThen(d, node, ANY_PLACE);
    }
  }
}

const ANY_PLACE = 2 ** 31 - 1;

function catchThen(d: Decoding, body: Node, before: number): Node {
  return d.hasThen ? { kind: 'catchThen', body, before } : body;
}

/**
 * The branches of a group. One of several catches a `(*THEN)` from before its end.
 * @param thenBefore Overrides that: an assertion's branches catch all.
 */
export function decodeBranches(
  d: Decoding,
  group: number,
  context: Context,
  thenBefore?: number,
  firstItem = d.code.after(group),
): Node {
  const { code } = d;
  const branches: Node[] = [];
  const hasSeveral = code.unit(code.branchEnd(group)) === Op.ALT;
  for (let at = group; at === group || code.unit(at) === Op.ALT; at = code.branchEnd(at)) {
    const end = code.branchEnd(at);
    const branch = decodeBranch(d, at === group ? firstItem : at + BRACKET, end, context);
    branches.push(hasSeveral || thenBefore ? catchThen(d, branch, thenBefore ?? end) : branch);
  }
  return alternation(branches);
}

/** The group at `at` as it runs when called. */
export function decodeSubroutine(d: Decoding, at: number, { group, direction }: Subroutine): Node {
  const body = decodeBranches(d, at, { direction, called: group });
  if (d.code.branchEnd(at) === d.code.ket(at)) return body;
  return mapChildren(body, (branch) => (branch.kind === 'catchThen' ? { ...branch, called: group } : branch));
}

function decodeBranch(d: Decoding, start: number, end: number, context: Context): Node {
  const { code } = d;
  const op = code.unit(start);
  if (op !== Op.REVERSE && op !== Op.VREVERSE) return decodeSequence(d, start, end, context);
  const next = code.after(start);
  const body = decodeSequence(d, next, end, context);
  return { kind: 'behind', body, min: code.unit(start + 1), max: code.unit(next - Layout.IMM2_SIZE) };
}

function decodeLook(d: Decoding, at: number, context: Context): Look {
  const op = d.code.unit(at);
  const direction = directiveAt(d, at + BRACKET)?.kind === 'lookbehind' ? BACKWARD : FORWARD;
  return {
    kind: 'look',
    body: decodeBranches(d, at, { ...context, direction }, ANY_PLACE),
    direction,
    negated: op === Op.ASSERT_NOT || op === Op.ASSERTBACK_NOT,
    atomic: op !== Op.ASSERT_NA && op !== Op.ASSERTBACK_NA,
  };
}

function decodeConditional(d: Decoding, group: number, context: Context): Node {
  const { code } = d;
  const start = group + BRACKET;
  const hasCallout = code.unit(start) === Op.CALLOUT || code.unit(start) === Op.CALLOUT_STR;
  const callout = hasCallout ? decodeItem(d, start, context) : EMPTY;
  const test = hasCallout ? code.after(start) : start;

  const [middle, end] = [code.branchEnd(group), code.ket(group)];
  const yesStart = code.opensGroup(test) ? code.afterGroup(test) : code.after(test);
  const yes = (): Node => decodeSequence(d, yesStart, middle, context);
  const no = (): Node => decodeSequence(d, middle + BRACKET, end, context);
  return sequence([callout, chooseBranch(d, test, context, yes, no)]);
}

/** A branch that cannot be taken is not decoded, so the groups under `DEFINE` cost nothing unless called. */
function chooseBranch(d: Decoding, test: number, context: Context, yes: () => Node, no: () => Node): Node {
  switch (d.code.unit(test)) {
    case Op.TRUE:
      return yes();
    case Op.FALSE:
    case Op.FAIL:
      return no();
    case Op.RREF:
    case Op.DNRREF: {
      const { called } = context;
      const holds =
        called !== undefined && d.groupsAt(test).some((g) => g === called || g === Layout.RREF_ANY);
      return holds ? yes() : no();
    }
    case Op.CREF:
    case Op.DNCREF:
      return {
        kind: 'conditional',
        condition: { kind: 'isSet', groups: d.groupsAt(test) },
        yes: yes(),
        no: no(),
      };
    default: {
      const condition = decodeLook(d, test, context);
      if (context.direction === FORWARD) return { kind: 'conditional', condition, yes: yes(), no: no() };
      // Read backward, the place that the assertion speaks of is known only once a branch has matched.
      const opposite = { ...condition, negated: !condition.negated };
      return alternation([sequence([condition, yes()]), sequence([opposite, no()])]);
    }
  }
}
