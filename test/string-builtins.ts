// Stands in for `wasm:js-string` on a host that lacks it, so that code which reads in place is tested everywhere.
import { STRING_BUILTINS, stringImports } from '../src/core/string-builtins.js';

stringImports[STRING_BUILTINS] = {
  length: (text: string) => text.length,
  charCodeAt(text: string, index: number) {
    if (index < 0 || index >= text.length) throw new WebAssembly.RuntimeError('string offset out of bounds');
    return text.charCodeAt(index);
  },
};
