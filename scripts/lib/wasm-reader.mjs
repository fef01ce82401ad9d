// Reads those parts of a valid module that WebAssembly's own API does not show.

const HEADER_BYTES = 8;
const PAGE_BYTES = 2 ** 16;
const MEMORY_SECTION = 5;
const GLOBAL_SECTION = 6;
const HAS_MAXIMUM = 1;
const MUTABLE_I32_CONSTANT = [0x7f, 0x01, 0x41];

class Reader {
  #rest;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.#rest = bytes;
  }

  get isAtEnd() {
    return this.#rest.length === 0;
  }

  /** @param {number} count */
  bytes(count) {
    const taken = this.#rest.subarray(0, count);
    this.#rest = this.#rest.subarray(count);
    return taken;
  }

  /** A number in LEB128 that is not negative. */
  number() {
    const digits = this.bytes(this.#rest.findIndex((byte) => byte < 0x80) + 1);
    return digits.reduceRight((value, digit) => value * 0x80 + (digit & 0x7f), 0);
  }

  sizedBytes() {
    return this.bytes(this.number());
  }
}

/**
 * How many bytes the module's own memory may grow to, if it has one and says so.
 * @param {Uint8Array} binary
 */
export function readMemoryMaximum(binary) {
  const memory = firstEntry(binary, MEMORY_SECTION);
  if (!memory) return undefined;
  const [flags, , maximumPages] = [memory.number(), memory.number(), memory.number()];
  return flags & HAS_MAXIMUM ? maximumPages * PAGE_BYTES : undefined;
}

/**
 * Where the C stack starts, to grow down from. The linker makes its pointer the first global.
 * @param {Uint8Array} binary
 */
export function readStackTop(binary) {
  const global = firstEntry(binary, GLOBAL_SECTION);
  const isPointer = global?.bytes(3).every((byte, index) => byte === MUTABLE_I32_CONSTANT[index]);
  return isPointer ? global?.number() : undefined;
}

/**
 * The features that the compiler was free to use, by LLVM's names.
 * @param {WebAssembly.Module} module
 */
export function readFeatures(module) {
  return WebAssembly.Module.customSections(module, 'target_features').flatMap((section) => {
    const reader = new Reader(new Uint8Array(section));
    const decoder = new TextDecoder();
    return Array.from({ length: reader.number() }).flatMap(() => {
      const [sign, name] = [decoder.decode(reader.bytes(1)), decoder.decode(reader.sizedBytes())];
      return sign === '-' ? [] : [name];
    });
  });
}

/**
 * @param {Uint8Array} binary
 * @param {number} sectionId
 */
function firstEntry(binary, sectionId) {
  const sections = new Reader(binary.subarray(HEADER_BYTES));
  while (!sections.isAtEnd) {
    const [id, entries] = [sections.number(), new Reader(sections.sizedBytes())];
    if (id === sectionId) return entries.number() > 0 ? entries : undefined;
  }
  return undefined;
}
