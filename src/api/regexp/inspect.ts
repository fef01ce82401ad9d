import { BYTE_PATTERN, definitionOf, PATTERN } from '../definition.js';
import type { PatternDefinition } from '../pattern.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export interface InspectOptions {
  stylize(text: string, style: string): string;
}

/** How `console.log` shows a pattern in Node, Bun and Deno: `PCRE /a+/g { ucp: true }`. */
export function inspect(
  this: { toString(): string },
  _depth: number,
  options: InspectOptions,
  inspectValue?: (value: unknown, options: InspectOptions) => string,
): unknown {
  const pattern = (definitionOf(this, PATTERN) ?? definitionOf(this, BYTE_PATTERN)) as
    PatternDefinition | undefined;
  if (pattern === undefined) return this;
  const shown = `${this.constructor.name} ${options.stylize(String(this), 'regexp')}`;
  const hasOptions = Object.keys(pattern.options).length > 0;
  return hasOptions && inspectValue ? `${shown} ${inspectValue(pattern.options, options)}` : shown;
}
