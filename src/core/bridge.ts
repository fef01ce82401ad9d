/** An address in the core's memory. It dies with the instance that gave it. */
export type Pointer = number & { readonly pointer: unique symbol };

export const NULL = 0 as Pointer;

/** A place in the core's table of functions. It dies with the instance too. */
export type Slot = number & { readonly slot: unique symbol };

/** What the C files in wasm/ export. Truth values are 0 and 1. */
export interface Bridge {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
  _initialize(): void;
  malloc(...size: Parameters<EmscriptenModule['_malloc']>): Pointer;
  free(block: Pointer): ReturnType<EmscriptenModule['_free']>;
  requestAddress(): Pointer;
  directAddress(): Pointer;

  compile(
    pattern: Pointer,
    length: number,
    options: number,
    extraOptions: number,
    newline: number,
    bsr: number,
    maxLookbehind: number,
    maxSize: number,
  ): Pointer;
  freeCode(code: Pointer): void;
  /** It gives four words: the bits of `Uses`, the reach, and the numbers of choices and of other items. */
  survey(code: Pointer): Pointer;
  failureCode(): number;
  failureOffset(): number;
  errorMessage(code: number, buffer: Pointer, capacity: number): number;

  interpreter(): Slot;
  /** These two give the number of records written, or a negative status. */
  run(engine: Slot, argument: Pointer): number;
  runOnCopy(
    engine: Slot,
    argument: Pointer,
    first: number,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number;
  matchDfa(code: Pointer, workspace: Pointer, workspaceLength: number): number;

  repairSurrogates(units: Pointer, length: number): number;
  widen(units: Pointer, length: number): void;
  isAscii(bytes: Pointer, length: number): number;
  /** It stops at an invalid sequence, and gives two words: the bytes read and the units written. */
  decodeUtf8(bytes: Pointer, length: number, units: Pointer): Pointer;
  utf8Length(units: Pointer, length: number): number;

  otherCase(character: number): number;
  caselessSet(index: number): Pointer;
  caselessSetOf(character: number): Pointer;
  horizontalSpaces(): Pointer;
  verticalSpaces(): Pointer;
  nextPropertyChange(type: number, value: number, from: number, has: number): number;
}

/** What the core and generated code call back. A negative result is the status that ends the search. */
export interface Host {
  /** Sets the request's fuel. */
  refuel: () => number;
  /** Returns 0 to go on and 1 to fail. */
  callout: (
    number: number,
    string: Pointer,
    stringLength: number,
    patternOffset: number,
    nextItemLength: number,
    start: number,
    position: number,
    captures: Pointer,
    captureTop: number,
  ) => number;
  /** Makes room for `bytes` above `top`, and returns where the top has moved. */
  growStack: (top: Pointer, bytes: number) => number;
}
