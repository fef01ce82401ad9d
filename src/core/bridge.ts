/** An address in the core's memory. It dies with the instance that gave it. */
export type Pointer = number & { readonly pointer: unique symbol };

export const NULL = 0 as Pointer;

/** What the C files in wasm/ export. Truth values are 0 and 1. */
export interface Bridge {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(...size: Parameters<EmscriptenModule['_malloc']>): Pointer;
  free(block: Pointer): ReturnType<EmscriptenModule['_free']>;
  requestAddress(): Pointer;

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
  /** It gives two words: the bits of `Uses`, and the reach. */
  survey(code: Pointer): Pointer;
  failureCode(): number;
  failureOffset(): number;
  errorMessage(code: number, buffer: Pointer, capacity: number): number;

  interpret(code: Pointer): number;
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
