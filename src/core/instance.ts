import type { Bridge, Host, Pointer } from './bridge.js';
import { Request } from './constants.js';
import { coreModule } from './module.js';

// Views of the core's memory. They are replaced when it grows, so hold none across a call that may allocate.
export let bytes: Uint8Array<ArrayBuffer>;
export let units: Uint16Array;
export let words: Int32Array;
/** The fields of the search in progress, indexed by `Request`. */
export let request: Int32Array;

let bridge: Bridge | undefined;
let host: Host | undefined;

/** Names the callbacks for all instances to come. */
export function connectHost(callbacks: Host): void {
  host = callbacks;
}

/** The core, which is loaded on first use. */
export function core(): Bridge {
  return bridge ?? load();
}

/** What generated code may import: the core's exports and the host's callbacks. */
export function sharedImports(): WebAssembly.Imports {
  return { env: { ...core(), ...host } };
}

/** Lets go of the instance, which is the only way to return its memory. Every pointer dies. */
export function unloadCore(): void {
  if (bridge) viewMemory(new ArrayBuffer(4 * Request.WORDS), 0);
  bridge = undefined;
}

export function memorySize(): number {
  return bridge ? bytes.length : 0;
}

function load(): Bridge {
  const module = coreModule();
  const refreshViews = (): void => viewMemory(loaded.memory.buffer, requestAddress);
  const env = {
    refuel: () => host?.refuel(),
    callout: (...event: Parameters<Host['callout']>) => host?.callout(...event),
    emscripten_notify_memory_growth() {
      refreshViews();
      host?.memoryGrew();
    },
  };
  const loaded = new WebAssembly.Instance(module, { env }).exports as unknown as Bridge;
  loaded._initialize();
  const requestAddress: Pointer = loaded.requestAddress();
  refreshViews();
  return (bridge = loaded);
}

function viewMemory(buffer: ArrayBuffer, requestAddress: number): void {
  bytes = new Uint8Array(buffer);
  units = new Uint16Array(buffer);
  words = new Int32Array(buffer);
  request = new Int32Array(buffer, requestAddress, Request.WORDS);
  nodeBuffer = asNodeBuffer(buffer);
}

export interface NodeBuffer {
  readonly length: number;
  subarray(start: number, end: number): NodeBuffer;
  ucs2Write(text: string, offset?: number, bytes?: number): number;
  latin1Write(text: string, offset: number, bytes: number): number;
}

/** The same memory, on hosts that can write a string into it natively. */
export let nodeBuffer: NodeBuffer | undefined;

function asNodeBuffer(buffer: ArrayBuffer): NodeBuffer | undefined {
  // Deno's ucs2Write is a loop in JavaScript, and far slower than its TextEncoder.
  const isNative = typeof Buffer === 'function' && 'ucs2Write' in Buffer.prototype && !('Deno' in globalThis);
  return isNative ? (Buffer.from(buffer) as unknown as NodeBuffer) : undefined;
}
