// For Node's build alone. Parsing is most of what an import costs, so there each `*.late.ts` is a file of its own,
// which is loaded when one of its functions is first called. Only CommonJS can do that synchronously.

type Exports = Record<string, (...operands: unknown[]) => unknown>;
/** A part is handed the modules that it shares. Requiring them could give other copies, as after a test runner's reset. */
type Part = (exports: Exports, require: (path: string) => object) => void;

/** A file of the package, or undefined. Read it on import: by the time of its use, a test may have mocked the file system. */
export function readOwnFile(path: string): Buffer<ArrayBuffer> | undefined {
  try {
    // Bundlers would try to follow an import of the module.
    return process.getBuiltinModule('node:fs').readFileSync(`${__dirname}/${path}`);
  } catch {
    return undefined;
  }
}

/** @param load It comes before the file that was read, as bundlers and test runners know `require`. */
export function latePart(
  file: string,
  load: () => Part,
  modules: () => Record<string, object>,
): () => Exports {
  let source = readOwnFile(file);
  let exports: Exports | undefined;
  const fetch = (): Part => {
    try {
      return load();
    } catch (error) {
      if (source === undefined || error instanceof RangeError) throw error;
      const module = { exports: undefined as unknown };
      process
        .getBuiltinModule('node:vm')
        .compileFunction(source.toString(), ['module'])
        .call(undefined, module);
      return module.exports as Part;
    }
  };
  return () => {
    if (exports !== undefined) return exports;
    const [filled, shared] = [{}, modules()];
    fetch()(filled, (path) => shared[path]);
    source = undefined;
    return (exports = filled);
  };
}
