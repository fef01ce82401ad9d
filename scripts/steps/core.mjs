import { readdirSync } from 'node:fs';
import { inProject } from '../lib/paths.mjs';
import { whenStale } from '../lib/stamps.mjs';
import { getCompiler } from './compiler.mjs';
import { constantsFile, generateConstants } from './constants.mjs';
import { bytesFile, labelFile, wasmFile } from './embed.mjs';
import { pinFile, unpackSource } from './source.mjs';
import { buildWasm } from './wasm.mjs';

/** Brings wasm/build/ up to date. The compiler is looked for only if there is something to compile. */
export async function buildCore() {
  await unpackSource();

  /** @type {import('./compiler.mjs').Compiler | undefined} */
  let found;
  const compiler = async () => (found ??= await getCompiler());
  const shared = [pinFile, inProject('wasm/settings.json'), inProject('scripts')];

  await whenStale(
    {
      name: 'constants',
      inputs: [...shared, inProject('wasm/constants.json'), ...bridgeFiles()],
      outputs: [constantsFile],
    },
    async () => generateConstants(await compiler()),
  );
  await whenStale(
    { name: 'wasm', inputs: [...shared, ...bridgeFiles()], outputs: [wasmFile, bytesFile, labelFile] },
    async () => buildWasm(await compiler()),
  );
}

function bridgeFiles() {
  const names = readdirSync(inProject('wasm')).filter((name) => /\.[ch]$/.test(name));
  return names.map((name) => inProject('wasm', name));
}
