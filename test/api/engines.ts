import { PCRE, type PCREOptions } from '../../src/index.js';

export const ENGINES = ['interpreter', 'jit', 'auto'] as const;

/** A constructor of patterns for one engine. */
export function on(engine: PCREOptions['engine']) {
  return (source: string, flags = '', options: PCREOptions = {}) =>
    new PCRE(source, flags, { engine, ...options });
}

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
