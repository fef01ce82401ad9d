type PatternClass<Instance> = new (source: string, flags: string, options: object) => Instance;

/** A factory makes the subclass that it is called on, and may also be called unbound. */
export function classOf<Instance>(
  receiver: PatternClass<Instance> | undefined,
  base: PatternClass<Instance>,
): PatternClass<Instance> {
  return receiver?.prototype instanceof base ? receiver : base;
}
