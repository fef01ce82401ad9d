// Takes the place of binary.ts in the build for Node, where reading a file is quicker than parsing a string.
import { coreLabel } from '../../wasm/build/core-label.js';
import { coreBinary as embeddedBinary } from './binary.js';

/** Read on import: by the first search, a test may have mocked the file system. */
const coreFile = readCoreFile();

export function coreBinary(): Uint8Array<ArrayBuffer> | undefined {
  return coreFile ?? embeddedBinary();
}

/** A bundler leaves the file behind, and may put this code beside that of another version. */
function readCoreFile(): Uint8Array<ArrayBuffer> | undefined {
  try {
    // Bundlers would try to follow an import of the module.
    const file = process.getBuiltinModule('node:fs').readFileSync(`${__dirname}/../pcre2js.wasm`);
    return file.toString('latin1', file.length - coreLabel.length) === coreLabel ? file : undefined;
  } catch {
    return undefined;
  }
}
