/* eslint-disable */
export const enum Variant {
  FAST,
  GUARDED,
  MEMOIZED,
}
export class JitUnavailable extends Error {}
export class JitPattern {
  [key: string]: any;
  constructor(..._: [unknown, unknown, unknown, (bytes: number) => void]) {
    throw new JitUnavailable('the JIT is not built yet');
  }
}
