import { SetupError } from '../lib/report.mjs';
import { readFeatures, readMemoryMaximum, readStackTop } from '../lib/wasm-reader.mjs';

/**
 * The stack comes first, so that an overflow traps. All else then lies far above 0, which lets generated code
 * read below a block, and use 0 and 1 as non-addresses. test/jit/watch-memory.ts counts on the size.
 */
const STACK_BYTES = 2 ** 20;

/** Beyond this an address would be negative as a signed integer. */
const MAXIMUM_MEMORY_BYTES = 2 ** 31;

/** The functions that the library supplies when it loads the core. */
const SUPPLIED_IMPORTS = ['env.callout', 'env.refuel', 'env.emscripten_notify_memory_growth'];

/** A newer Node would run more than these, so it is not enough that the module compiles here. */
const FEATURES_OF_NODE_20 = [
  'bulk-memory',
  'bulk-memory-opt',
  'call-indirect-overlong',
  'multivalue',
  'mutable-globals',
  'nontrapping-fptoint',
  'reference-types',
  'sign-ext',
  'simd128',
];

/**
 * Refuses a core that is not as the library assumes. The same flags mean different things to different compilers.
 * @param {Uint8Array<ArrayBuffer>} binary
 * @param {string} compilerVersion
 */
export function checkCore(binary, compilerVersion) {
  const faults = [...findFaults(binary)];
  if (faults.length === 0) return;
  throw new SetupError(
    [
      'the linked core is not as the library needs it:',
      ...faults.map((fault) => `  - ${fault}`),
      `It was built by ${compilerVersion}. Change the flags in wasm/settings.json, or use another Emscripten.`,
    ].join('\n'),
  );
}

/** @param {Uint8Array<ArrayBuffer>} binary */
function* findFaults(binary) {
  let module;
  try {
    module = new WebAssembly.Module(binary);
  } catch (error) {
    yield `Node ${process.versions.node} cannot compile it (${String(error)}).`;
    return;
  }

  for (const feature of readFeatures(module)) {
    if (!FEATURES_OF_NODE_20.includes(feature))
      yield `it may use the feature ${feature}, which Node 20 is not known to have.`;
  }

  const maximum = readMemoryMaximum(binary);
  if (maximum !== MAXIMUM_MEMORY_BYTES)
    yield `its memory must grow to 2 GiB and no further, but its limit is ${maximum ?? 'not set'}.`;

  const stackTop = readStackTop(binary);
  if (stackTop !== STACK_BYTES)
    yield `its stack must have its top at ${STACK_BYTES}, but has it at ${stackTop ?? 'an unknown address'}.`;

  const unsupplied = WebAssembly.Module.imports(module)
    .map((entry) => `${entry.module}.${entry.name}`)
    .filter((name) => !SUPPLIED_IMPORTS.includes(name));
  for (const name of unsupplied) yield `it imports ${name}, which the library does not supply.`;
  if (unsupplied.length === 0) yield* findFaultsInMemory(module);
}

/** @param {WebAssembly.Module} module */
function* findFaultsInMemory(module) {
  const env = new Proxy({}, { get: () => () => 0 });
  const { memory, malloc } =
    /** @type {{ memory?: WebAssembly.Memory, malloc?: (size: number) => number }} */ (
      new WebAssembly.Instance(module, { env }).exports
    );
  if (!memory || !malloc) {
    yield 'it does not export both memory and malloc.';
    return;
  }

  // Nothing has run yet, so whatever is not zero is static data.
  const bytes = new Uint8Array(memory.buffer);
  const [dataStart, dataEnd] = [bytes.findIndex(Boolean), bytes.findLastIndex(Boolean) + 1];
  if (dataStart >= 0 && dataStart < STACK_BYTES)
    yield `it has static data at ${dataStart}, where the stack belongs.`;

  const block = malloc(1);
  if (block < Math.max(STACK_BYTES, dataEnd))
    yield `malloc returns ${block}, which is not above the stack and the static data.`;
}
