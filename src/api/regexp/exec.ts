import { lengthOfText } from '../../core/text.js';
import type { Hit } from '../../search/outcome.js';
import { isObject, toLength, toText } from '../arguments/coerce.js';
import { Flag } from '../arguments/flags.js';
import type { PCREMatch } from '../results/match-array.js';
import { checkOptions } from '../arguments/options.js';
import { type Defined, definitionOf, PATTERN, States } from '../definition.js';
import { Pattern, type PatternDefinition } from '../pattern.js';

/** The pattern inside a `PCRE`. It throws a `TypeError` for anything else. */
export let patternOf: (regexp: object) => Pattern;
/** The same, or undefined. */
export let patternIn: (regexp: object) => Pattern | undefined;
/** Throws unless a method's receiver is an object. */
export let requireObject: (receiver: unknown, method: string) => void;
/** As with RegExp, it is undefined for the prototype itself. */
export let hasFlag: (regexp: object, flag: Flag) => boolean;
export let setPattern: (regexp: object, pattern: Pattern) => void;
/** Searches as the built-in `exec` does, `lastIndex` and all. */
export let execSearch: (regexp: object, text: string, skipsGroups: boolean) => Hit | null;
export let disposeOf: (regexp: object) => void;
/** Sets what the built-in `exec` adds to its search options, even when it is called by an overriding one. */
export let setExtraOptions: (regexp: object, options: number) => void;

/** The object with the private state: a `PCRE` itself, or a stand-in for a proxy or a copy of one. */
let holderOf: (regexp: object) => Executable;

/** `PCRE.prototype`, if that is the prototype of a `PCRE` itself. */
let standardPrototypeOf: (regexp: object) => object | undefined;

const LAST_INDEX = { value: 0, writable: true };

/** The part of `PCRE` that holds state. All of RegExp's other methods are defined in terms of `exec`. */
export class Executable {
  /** Where the next search starts, under `g` or `y`. */
  declare lastIndex: number;
  #pattern: Pattern;
  #searchOptions: number;
  // Reaching it through the pattern is slower.
  #flagBits: number;

  // Naming `Pattern` here would bring all the library's insides into the published types.
  protected constructor(pattern: object) {
    this.#pattern = pattern as Pattern;
    this.#searchOptions = this.#pattern.searchOptions;
    this.#flagBits = this.#pattern.flagBits;
    Object.defineProperty(this, 'lastIndex', LAST_INDEX);
    (this as object as Defined)[PATTERN] = this.#pattern.definition;
  }

  exec(subject: string): PCREMatch | null {
    const text = toText(subject);
    const holder = holderOf(this);
    const hit = holder.#search(this, text, false);
    return hit === null ? null : holder.#pattern.toMatch(text, hit);
  }

  test(subject: string): boolean {
    requireObject(this, 'test');
    const text = toText(subject);
    // eslint-disable-next-line @typescript-eslint/unbound-method
    const { exec } = this;
    if (exec !== builtinExec) return callExec(exec, this, text) !== null;
    return holderOf(this).#search(this, text, true) !== null;
  }

  #search(regexp: Executable, text: string, skipsGroups: boolean): Hit | null {
    // Converting a lastIndex that is no number can be observed, even where its value is not used.
    const lastIndex = toLength(regexp.lastIndex);
    const movesOn = (this.#flagBits & (Flag.GLOBAL | Flag.STICKY)) !== 0;
    const from = movesOn ? lastIndex : 0;
    const hit =
      from > lengthOfText(text) ? null : this.#pattern.search(text, from, this.#searchOptions, skipsGroups);
    if (movesOn) regexp.lastIndex = hit === null ? 0 : hit.end;
    return hit;
  }

  static {
    // A real subclass would need a dummy RegExp inside, which foreign code would read without a complaint.
    Object.setPrototypeOf(this.prototype, RegExp.prototype);

    const standIns = new States(
      ({ source, flags, options }: PatternDefinition) =>
        new this(new Pattern(source, flags, checkOptions(options))),
    );
    const standInFor = (value: unknown): Executable => {
      const definition = definitionOf(value, PATTERN);
      if (definition === undefined) throw new TypeError('the receiver is not a PCRE');
      return standIns.of(definition as PatternDefinition);
    };
    holderOf = (regexp) => (#pattern in regexp ? regexp : standInFor(regexp));
    standardPrototypeOf = (regexp) => {
      // Once the host has checked the object's shape for the field, it knows all its prototypes without a look.
      const parent = #pattern in regexp ? Reflect.getPrototypeOf(regexp) : null;
      return parent !== null && isStandardPrototype(parent) ? parent : undefined;
    };
    patternIn = (regexp) =>
      #pattern in regexp || definitionOf(regexp, PATTERN) ? patternOf(regexp) : undefined;
    requireObject = (receiver, method) => {
      try {
        // Unlike `typeof`, this is one look at the shape, which all that follows then knows.
        if (#pattern in (receiver as object)) return;
      } catch {
        // It throws for what is no object.
      }
      if (!isObject(receiver))
        throw new TypeError(`PCRE's ${method} was called on something that is no object`);
    };
    hasFlag = (regexp, flag) =>
      #flagBits in regexp ? (regexp.#flagBits & flag) !== 0 : hasFlagOfOther(regexp, flag);
    patternOf = (regexp) => holderOf(regexp).#pattern;
    execSearch = (regexp, text, skipsGroups) =>
      holderOf(regexp).#search(regexp as Executable, text, skipsGroups);
    disposeOf = (regexp) => {
      holderOf(regexp).#pattern = patternOf(regexp).dispose();
    };
    setPattern = (regexp, pattern) => {
      (regexp as Executable).#pattern = pattern;
      (regexp as Executable).#flagBits = pattern.flagBits;
      (regexp as Defined)[PATTERN] = pattern.definition;
      setExtraOptions(regexp, 0);
    };
    setExtraOptions = (regexp, options) => {
      holderOf(regexp).#searchOptions = patternOf(regexp).searchOptions | options;
    };
  }
}

// eslint-disable-next-line @typescript-eslint/unbound-method
export const builtinExec = Executable.prototype.exec;

/** That of `PCRE` stands on that of `BeyondRegExp`. */
function isStandardPrototype(object: object): boolean {
  const parent = Reflect.getPrototypeOf(object);
  return parent !== null && Reflect.getPrototypeOf(parent) === Executable.prototype;
}

function hasFlagOfOther(regexp: object, flag: Flag): boolean {
  return (isStandardPrototype(regexp) ? undefined : (patternOf(regexp).flagBits & flag) !== 0) as boolean;
}

export function findPattern(value: unknown): Pattern | undefined {
  return isObject(value) ? patternIn(value) : undefined;
}

/** Whether nothing overrides `exec` for an object, so that nobody can tell if it is not called. */
export function hasBuiltinExec(regexp: object): boolean {
  const parent = standardPrototypeOf(regexp);
  if (parent === undefined || Object.prototype.hasOwnProperty.call(regexp, 'exec'))
    return findsBuiltinExec(regexp);
  return givesBuiltinExec(parent);
}

/** The same for `PCRE.prototype`, which is cheap to ask. A getter on it is taken at its word. */
export function givesBuiltinExec(prototype: object): boolean {
  return (prototype as Executable).exec === builtinExec;
}

function findsBuiltinExec(regexp: object): boolean {
  const base = Executable.prototype;
  for (let link: object | null = regexp; link !== base; link = Reflect.getPrototypeOf(link)) {
    if (link === null) return false;
    if (Object.hasOwn(link, 'exec'))
      return Reflect.getOwnPropertyDescriptor(link, 'exec')?.value === builtinExec;
  }
  return base.exec === builtinExec;
}

/** The specification's RegExpExec. */
export function regExpExec(regexp: RegExp, text: string): RegExpExecArray | null {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  return callExec(regexp.exec, regexp, text);
}

export function callExec(exec: unknown, regexp: object, text: string): RegExpExecArray | null {
  const result: unknown = Reflect.apply(typeof exec === 'function' ? exec : builtinExec, regexp, [text]);
  if (result !== null && !isObject(result)) throw new TypeError('exec must return an object or null');
  return result as RegExpExecArray | null;
}
