// Code that reads the string itself. An address is then an index plus `ORIGIN`, as 0 stands for none.
import { Direct, Layout, Open, Request } from '../../core/constants.js';
import { STRING_BUILTINS } from '../../core/string-builtins.js';
import { inTurn, ValueType } from '../assembler/code.js';
import {
  add,
  and,
  choose,
  type Expression,
  less,
  type Operand,
  select,
  subtract,
} from '../assembler/integers.js';
import { assign } from '../assembler/locals.js';
import type { Import } from '../assembler/module.js';
import type { Emitter } from './emitter.js';

export const ORIGIN = Layout.SUBJECT_PADDING;

const LENGTH: Import = { from: STRING_BUILTINS, name: 'length', parameters: [ValueType.EXTERNREF] };
const UNIT: Import = {
  from: STRING_BUILTINS,
  name: 'charCodeAt',
  parameters: [ValueType.EXTERNREF, ValueType.I32],
};

/** What `runOnCopy` would have put in the request. */
export function fieldInPlace(e: Emitter, field: Request): Operand {
  const [, first, from, start, end, options, capacity] = e.a.parameters;
  const stack = e.target.direct + Layout.DIRECT_STACK;
  const fields: Partial<Record<Request, Operand>> = {
    [Request.BEGIN]: add(first, ORIGIN),
    [Request.END]: add(end, ORIGIN),
    [Request.OPEN_BEGIN]: select(first, add(first, ORIGIN), 0),
    [Request.OPEN_END]: select(and(options, Open.END), add(end, ORIGIN), 0),
    [Request.FROM]: from,
    [Request.START]: start,
    [Request.SCAN]: start,
    [Request.OPTIONS]: options,
    [Request.RESULTS]: e.target.direct + Layout.DIRECT_RECORDS,
    [Request.CAPACITY]: capacity,
    [Request.FUEL]: Direct.STEPS,
    [Request.STINT]: Direct.UNITS,
    [Request.CREDIT]: Direct.CREDIT,
    [Request.STACK]: stack,
    [Request.STACK_LIMIT]: stack + Direct.STACK_BYTES,
  };
  return fields[field] as Operand;
}

/** V8 finds out how a string is stored at each read, unless an earlier one is sure to have. So it is never empty. */
export function openString({ a, unit }: Emitter): void {
  a.set(unit, a.call(UNIT, a.parameters[7], 0));
}

/** Beyond the string it is zero, where the builtin would trap. */
export function unitInPlace(e: Emitter, address: Operand, offset: number, isInside: boolean): Expression {
  const { a } = e;
  const text = a.parameters[7];
  const index = add(address, offset - ORIGIN);
  const read = a.call(UNIT, text, index);
  const unit = isInside ? read : choose(less(index, a.call(LENGTH, text)), read, 0);
  if (!e.target.refusesSurrogates) return unit;
  const isSurrogate = less(subtract(e.unit, 0xd800), 0x800);
  return inTurn(
    assign(e.unit, unit),
    choose(isSurrogate, inTurn(assign(e.hasMetSurrogate, 1), 0xfffd), e.unit),
  );
}
