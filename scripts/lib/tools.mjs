// The hosts that test/package/tools pins, for the tests of the package and the benchmark.
import { existsSync } from 'node:fs';
import { inProject } from './paths.mjs';

export const TOOLS = inProject('test/package/tools');

const { platform, arch } = process;

/** The programs come from the packages for each platform, which need no install script. */
const PROGRAMS = {
  node: `node-${platform === 'darwin' && arch === 'arm64' ? 'bin-' : ''}${platform}-${arch}/bin/node`,
  bun: `@oven/bun-${platform}-${arch === 'arm64' ? 'aarch64' : arch}/bin/bun`,
  workerd: `@cloudflare/workerd-${platform}-${arch === 'x64' ? '64' : arch}/bin/workerd`,
  deno: `@deno/${platform}-${arch}${platform === 'linux' ? '-glibc' : ''}/deno`,
};

/** @param {keyof typeof PROGRAMS} name */
export function hostProgram(name) {
  const path = `${TOOLS}/node_modules/${PROGRAMS[name]}`;
  if (!existsSync(path)) throw new Error(`npm did not install ${path}. Run npm ci in ${TOOLS}.`);
  return path;
}
