// Code that copies, wraps or compares objects cannot see private state. So patterns and sets carry what they were made
// of as plain data, in a property that such code does see, and a copy or a proxy gets its state from that.
import { isObject } from './arguments/coerce.js';

// Symbols, so that `Object.keys` and JSON find nothing, as in a RegExp.
export const PATTERN = Symbol.for('pcre2js.pattern');
export const BYTE_PATTERN = Symbol.for('pcre2js.bytePattern');
export const RULES = Symbol.for('pcre2js.rules');

export type Defined = Record<symbol, object>;

export function definitionOf(value: unknown, key: symbol): object | undefined {
  return isObject(value) && Object.hasOwn(value, key) ? (value as Defined)[key] : undefined;
}

/** The state that belongs to each definition, made when it is first asked for. */
export class States<Definition extends object, State> {
  private readonly states = new WeakMap<Definition, State>();

  constructor(private readonly revive: (definition: Definition) => State) {}

  set(definition: Definition, state: State): void {
    this.states.set(definition, state);
  }

  of(definition: Definition): State {
    let state = this.states.get(definition);
    if (state === undefined) this.states.set(definition, (state = this.revive(definition)));
    return state;
  }
}
