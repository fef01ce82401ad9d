// The conversions of the ECMAScript specification, which may run a user's code or throw.

export function toText(value: unknown): string {
  // Unlike `String`, a template refuses a symbol.
  // eslint-disable-next-line @typescript-eslint/restrict-template-expressions
  return typeof value === 'string' ? value : `${value}`;
}

export function toInteger(value: unknown): number {
  return Math.trunc(value as number) || 0;
}

export function toLength(value: unknown): number {
  if (typeof value === 'number' && (value | 0) === value && value > 0) return value;
  return value === 0 ? 0 : Math.min(Math.max(0, toInteger(value)), Number.MAX_SAFE_INTEGER);
}

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}
