// Libraries take a `PCRE` for a RegExp, which is no more than its source and flags. These two keep its options in play.
import { definitionOf, PATTERN } from '../definition.js';
import type { Pattern, PatternDefinition } from '../pattern.js';

let printedText: string | undefined;
let printedPattern: Pattern | undefined;

export function notePrinted(text: string, pattern: Pattern | undefined): void {
  printedText = text;
  printedPattern = pattern;
}

/**
 * The pattern that these arguments of the constructor are meant to copy. lodash clones a RegExp as
 * `new re.constructor(re.source, /\w*$/.exec(re))`, so the flags are a match in the text that was printed last.
 */
export function patternBeingCloned(source: unknown, flags: unknown): Pattern | undefined {
  if (!Array.isArray(flags) || typeof source !== 'string') return undefined;
  const { input, 0: letters } = flags as RegExpExecArray;
  return input === printedText && input === `/${source}/${letters}` ? printedPattern : undefined;
}

type Equals = (a: unknown, b: unknown) => boolean;

/** Where Jest and vitest keep what `expect.addEqualityTesters` is given. */
const MATCHERS = Symbol.for('$$jest-matchers-object');

/** Without this, `toEqual` passes for two patterns that differ in their options. */
export function teachTestRunner(): void {
  const matchers = Reflect.get(globalThis, MATCHERS) as { customEqualityTesters?: unknown } | undefined;
  const testers = matchers?.customEqualityTesters;
  if (Array.isArray(testers)) testers.push(tellApart);
}

/** Undefined leaves the verdict to the runner. */
function tellApart(this: { equals: Equals }, a: unknown, b: unknown): false | undefined {
  if (!(a instanceof RegExp && b instanceof RegExp)) return undefined;
  const [one, other] = [a, b].map((each) => definitionOf(each, PATTERN) as PatternDefinition | undefined);
  return one && other && !this.equals(one.options, other.options) ? false : undefined;
}
