/** Throws unless the value suits the option of that name. */
export type Check = (value: unknown, name: string) => void;

/** A check for each option of a type. */
export type Schema<Options> = { readonly [Name in keyof Options]-?: Check };

export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function ofType(type: 'boolean' | 'function' | 'number' | 'string'): Check {
  return (value, name) => {
    if (typeof value !== type) throw new TypeError(`${name} must be a ${type}, not ${describe(value)}`);
  };
}

export const isBoolean = ofType('boolean');
export const isString = ofType('string');
const isNumber = ofType('number');

export function oneOf(choices: readonly string[]): Check {
  return (value, name) => {
    isString(value, name);
    if (choices.includes(value as string)) return;
    throw new RangeError(
      `${name} must be one of ${choices.map(describe).join(', ')}, not ${describe(value)}`,
    );
  };
}

export function numberThat(holds: (value: number) => boolean, wanted: string): Check {
  return (value, name) => {
    isNumber(value, name);
    if (!holds(value as number)) throw new RangeError(`${name} must be ${wanted}, not ${describe(value)}`);
  };
}

export const isCount = numberThat(
  (value) => value === Infinity || (Number.isInteger(value) && value >= 0),
  'a whole number from 0 up',
);

/** A boolean check for each key of a table. */
export function switches<Name extends string>(table: Record<Name, unknown>): Record<Name, Check> {
  return Object.fromEntries(Object.keys(table).map((name) => [name, isBoolean])) as Record<Name, Check>;
}

/** The bits of the options that are switched on. */
export function bitsOf(options: object, table: Readonly<Record<string, number | undefined>>): number {
  let bits = 0;
  for (const name of Object.keys(options)) if (Reflect.get(options, name)) bits |= table[name] ?? 0;
  return bits;
}

export function requireOptions<Options>(options: Options): Options {
  if (typeof options === 'object' && options !== null) return options;
  throw new TypeError(`options must be an object, not ${describe(options)}`);
}

/** A checked copy of a user's options, without those that are undefined. */
export function validate<Options extends object>(
  options: Options | undefined,
  schema: Schema<Options>,
): Options {
  const given: object = options === undefined ? {} : requireOptions(options);
  const checked: Record<string, unknown> = {};
  for (const name in given) {
    // Options may be inherited, but not from what some program has added to all objects.
    if (name in Object.prototype && !Object.hasOwn(given, name)) continue;
    const value: unknown = given[name as keyof object];
    if (!Object.hasOwn(schema, name)) throw unknownOption(name, Object.keys(schema));
    if (value === undefined) continue;
    schema[name as keyof Options](value, name);
    checked[name] = value;
  }
  return checked as Options;
}

function unknownOption(name: string, known: readonly string[]): TypeError {
  const spelling = name.replaceAll('_', '').toLowerCase();
  const meant = known.find((each) => each.toLowerCase() === spelling);
  return new TypeError(`unknown option '${name}'${meant ? `; did you mean '${meant}'?` : ''}`);
}
