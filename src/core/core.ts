import type { Bridge, Host, Pointer } from './bridge.js';
import { Request } from './constants.js';
import { PCRELimitError } from './errors.js';
import { coreModule, instantiateCore } from './module.js';
import { Slots } from './slots.js';
import { Status } from './status.js';
import { type InPlaceCaller, stringImports, type StringCopier, tryMakeCopier } from './string-builtins.js';

const PAGE_BYTES = 65_536;
const MAX_PAGES = 32_768;
/** Some hosts collect all garbage at each growth, so memory grows by at least this factor. */
const GROWTH = 1.5;
/** Copying so many units by a loop takes about as long as making the copier. */
const UNITS_WORTH_A_COPIER = 100_000;

export interface NodeBuffer {
  readonly ucs2Write: (text: string, offset: number, bytes: number) => number;
  readonly latin1Write: (text: string, offset: number, bytes: number) => number;
}

let cores = 0;

/** One instance of PCRE2 and our bridge, with all the state that dies with it. */
export class Core {
  /** It differs from that of every earlier core, and is never 0. */
  readonly serial = ++cores;
  readonly bridge: Bridge;
  readonly slots: Slots;
  /** The memory of direct searches. */
  readonly direct: Pointer;
  /** The short subject that it holds a whole copy of. */
  directLine: unknown = undefined;

  // Views of its memory. They are replaced when it grows, so hold none across a call that may allocate.
  bytes!: EmscriptenModule['HEAPU8'];
  units!: EmscriptenModule['HEAPU16'];
  words!: EmscriptenModule['HEAP32'];
  /** The fields of the search in progress, indexed by `Request`. */
  request!: EmscriptenModule['HEAP32'];
  /** On hosts that can write a string into memory natively. */
  nodeBuffer: NodeBuffer | undefined;
  /** On hosts that have the builtins for it, once it has been earned. */
  copier: StringCopier | undefined = undefined;
  inPlaceCaller: InPlaceCaller | undefined = undefined;

  /** Answers the calls of the engine that is running. A direct search has none, and gets no more than it came with. */
  host: Host | undefined = undefined;
  /** The searches that wait for a callout. */
  suspended = 0;
  /** What searches keep in this memory. */
  workspace: object | undefined = undefined;
  onGrowth: (() => void) | undefined = undefined;

  private readonly callbacks: Host = {
    refuel: () => this.host?.refuel() ?? Status.OUT_OF_FUEL,
    callout: (...event) => this.host?.callout(...event) ?? 0,
    growStack: (top, bytes) => (this.host as Host).growStack(top, bytes),
  };
  private pages = 0;
  private unitsUntilCopier = UNITS_WORTH_A_COPIER;
  private imports: WebAssembly.Imports | undefined = undefined;
  private readonly instances = new WeakMap<WebAssembly.Module, WebAssembly.Exports>();

  constructor() {
    const env = { ...this.callbacks, emscripten_notify_memory_growth: () => this.noteGrowth() };
    this.bridge = instantiateCore(coreModule(), { env }) as unknown as Bridge;
    this.bridge._initialize();
    this.slots = new Slots(this.bridge.__indirect_function_table);
    this.direct = this.bridge.directAddress();
    this.viewMemory();
  }

  /** The functions of a generated module, which shares this memory. It is instantiated once. */
  link(module: WebAssembly.Module): WebAssembly.Table {
    let exports = this.instances.get(module);
    if (exports === undefined) {
      this.imports ??= { env: { ...this.bridge, ...this.callbacks }, ...stringImports };
      this.instances.set(module, (exports = new WebAssembly.Instance(module, this.imports).exports));
    }
    return exports.functions as WebAssembly.Table;
  }

  /** Notes units that the copier would have written sooner. */
  noteSlowCopy(units: number): void {
    if (this.unitsUntilCopier <= 0) return;
    this.unitsUntilCopier -= units;
    if (this.unitsUntilCopier <= 0) this.copier = tryMakeCopier(this.bridge.memory);
  }

  private noteGrowth(): void {
    const { memory } = this.bridge;
    const missing =
      Math.min(MAX_PAGES, Math.ceil(GROWTH * this.pages)) - memory.buffer.byteLength / PAGE_BYTES;
    try {
      if (missing > 0) memory.grow(missing);
    } catch {
      // What was asked for is there.
    }
    this.viewMemory();
    this.onGrowth?.();
  }

  private viewMemory(): void {
    const { buffer } = this.bridge.memory;
    this.pages = buffer.byteLength / PAGE_BYTES;
    this.bytes = new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.words = new Int32Array(buffer);
    this.request = new Int32Array(buffer, this.bridge.requestAddress(), Request.WORDS);
    this.nodeBuffer = nodeBufferOf(buffer);
  }
}

function nodeBufferOf(buffer: ArrayBuffer): NodeBuffer | undefined {
  // Deno's ucs2Write is a loop in JavaScript, and far slower than its TextEncoder.
  if (typeof Buffer !== 'function' || !('ucs2Write' in Buffer.prototype) || 'Deno' in globalThis)
    return undefined;
  const view = Buffer.from(buffer) as unknown as NodeBuffer;
  // Node 20 would look it up in the prototype at each call.
  return Object.assign(view, { ucs2Write: view.ucs2Write });
}

let current: Core | undefined;

/** The core, which is loaded on first use. */
export function core(): Core {
  return current ?? (current = new Core());
}

/** Lets go of the core, which is the only way to return its memory. Every pointer dies. */
export function unloadCore(): void {
  current = undefined;
}

export function loadedCore(): Core | undefined {
  return current;
}

/** Whether an error says that the host's call stack has run out. Firefox has a class of its own for that. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error as Error | undefined)?.name === 'InternalError';
}

/** The error to report for one from work in the core. If that may have unwound the core, it is unfit for use. */
export function recover(error: unknown): unknown {
  const isOverflow = isStackOverflow(error);
  if (current?.suspended === 0 && (isOverflow || error instanceof WebAssembly.RuntimeError))
    current = undefined;
  return isOverflow
    ? new PCRELimitError('depth', "the host's call stack is exhausted", { cause: error })
    : error;
}
