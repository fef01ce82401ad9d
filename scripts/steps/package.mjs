import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.mjs';
import { run } from '../lib/processes.mjs';
import { say } from '../lib/report.mjs';
import { whenStale } from '../lib/stamps.mjs';
import { constantsFile } from './constants.mjs';
import { wasmFile } from './embed.mjs';
import { sourceFolder } from './source.mjs';

const dist = inProject('dist');
const ownInputs = ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json', 'tsup.config.ts'];

/** Brings dist/ up to date. */
export async function buildPackage() {
  const inputs = [wasmFile, constantsFile, ...ownInputs.map((path) => inProject(path))];
  await whenStale({ name: 'package', inputs, outputs: [dist] }, async () => {
    say('building the package');
    rmSync(dist, { recursive: true, force: true });
    await run(inProject('node_modules/.bin/tsup'), [], { cwd: inProject() });
    chmodSync(join(dist, 'cli.js'), 0o755);
    copyFileSync(wasmFile, join(dist, 'pcre2js.wasm'));
    copyFileSync(join(sourceFolder, 'LICENCE.md'), join(dist, 'PCRE2-LICENCE.md'));
  });
}
